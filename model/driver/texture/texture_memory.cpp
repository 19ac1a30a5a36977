#include "texsim/driver/texture/texture_memory.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "texsim/config/board_shape.hpp"
#include "texsim/driver/texture/texture_limits.hpp"

namespace texsim::driver {

TextureMemory::TextureMemory(const config::BoardConfig& board, CommandStream& commands)
    : commands_(commands),
      pool_bytes_(TextureLimits(board).memory_bytes()),
      pools_(config::texture_pools(board), Allocator(pool_bytes_)),
      policy_(make_eviction(board.driver.eviction)) {}

void TextureMemory::make_resident(std::span<const Need> needs, Contents contents) {
  const uint64_t first_use = uses_ + 1;
  for (const Need& need : needs) {
    need.group->use.last_use = ++uses_;
    need.group->use.last_frame = frame_;
  }
  if (try_to_place(needs, contents, first_use)) return;

  // What is needed is itself in the way. An empty memory has no gaps.
  while (!on_board_.empty()) evict(on_board_.size() - 1);
  if (!try_to_place(needs, contents, first_use))
    throw std::logic_error("textures exceed the board's memory");
}

void TextureMemory::load_all_owed() {
  for (AllocationGroup* group : on_board_) {
    for (Allocation& level : group->levels) settle(level, Contents::kLoaded);
  }
}

void TextureMemory::assign(AllocationGroup& group, uint32_t tmu) {
  const uint32_t pool = tmu % pools_.size();
  group.assigned = true;
  if (pool == group.pool) return;
  if (group.on_board) evict(std::ranges::find(on_board_, &group) - on_board_.begin());
  group.pool = pool;
}

void TextureMemory::set_capacity(uint64_t bytes) {
  if (bytes >= pools_[0].capacity()) {
    for (Allocator& pool : pools_) pool.grow(bytes);
    return;
  }
  while (!on_board_.empty()) evict(on_board_.size() - 1);
  pools_.assign(pools_.size(), Allocator(bytes));
}

void TextureMemory::discard(Allocation& allocation) {
  release(allocation);
  allocation.saved.reset();
  allocation.written = false;
}

void TextureMemory::discard(AllocationGroup& group) {
  for (Allocation& level : group.levels) discard(level);
  std::erase(on_board_, &group);
}

packet::HostBytes TextureMemory::contents(const Allocation& allocation) {
  const bool on_board = allocation.address && !allocation.owed;
  packet::HostBytes bytes = on_board ? save(allocation, false) : allocation.saved;
  commands_.finish();
  return bytes;
}

bool TextureMemory::try_to_place(std::span<const Need> needs, Contents contents,
                                 uint64_t first_use) {
  for (const auto& [group, index] : needs) {
    if (!group->on_board && !group->assigned) {
      group->pool = std::ranges::max_element(pools_, {}, &Allocator::free_bytes) - pools_.begin();
    }
    Allocation& level = group->levels[index];
    while (!level.address) {
      if (const std::optional<uint64_t> offset = pools_[group->pool].allocate(level.bytes)) {
        level.address = group->pool * pool_bytes_ + *offset;
        level.owed = true;
      } else if (!evict_one_used_before(first_use, group->pool)) {
        return false;
      }
    }
    settle(level, contents);
    if (!std::exchange(group->on_board, true)) on_board_.push_back(group);
  }
  return true;
}

bool TextureMemory::evict_one_used_before(uint64_t use, uint32_t pool) {
  std::vector<EvictionCandidate> candidates;
  std::vector<size_t> indices;
  for (size_t i = 0; i < on_board_.size(); ++i) {
    if (on_board_[i]->use.last_use >= use || on_board_[i]->pool != pool) continue;
    candidates.push_back(on_board_[i]->use);
    indices.push_back(i);
  }
  if (candidates.empty()) return false;
  evict(indices[policy_->choose(candidates, frame_)]);
  return true;
}

void TextureMemory::evict(size_t index) {
  AllocationGroup& group = *on_board_[index];
  on_board_.erase(on_board_.begin() + static_cast<ptrdiff_t>(index));
  group.on_board = false;
  bool first = true;
  for (Allocation& level : group.levels) {
    if (!level.address) continue;
    if (!level.owed) level.saved = save(level, std::exchange(first, false));
    release(level);
  }
}

void TextureMemory::settle(Allocation& allocation, Contents contents) {
  if (!allocation.owed || contents == Contents::kOwed) return;
  allocation.owed = false;
  const packet::HostBytes saved = std::exchange(allocation.saved, nullptr);
  if (contents == Contents::kReplaced) return;
  const uint32_t address = allocation.address.value_or(0);
  if (saved) {
    commands_.send(packet::LoadMemory{address, allocation.bytes, commands_.map(saved)});
  } else {
    commands_.send(packet::ZeroMemory{address, allocation.bytes});
  }
}

packet::HostBytes TextureMemory::save(const Allocation& allocation, bool counts_as_eviction) {
  auto bytes = std::make_shared<std::vector<uint8_t>>(allocation.bytes);
  commands_.send(packet::SaveMemory{allocation.address.value_or(0), allocation.bytes,
                                    commands_.map(bytes), counts_as_eviction ? 1U : 0U});
  return bytes;
}

void TextureMemory::release(Allocation& allocation) {
  if (allocation.address) {
    pools_[*allocation.address / pool_bytes_].release(*allocation.address % pool_bytes_,
                                                      allocation.bytes);
  }
  allocation.address.reset();
  allocation.owed = false;
}

}  // namespace texsim::driver
