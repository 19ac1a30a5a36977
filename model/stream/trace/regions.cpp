#include "texsim/stream/trace/regions.hpp"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "texsim/stream/trace/limits.hpp"

namespace texsim::stream::trace {

bool Regions::Region::alive() const {
  if (block) return true;
  const std::shared_ptr<gl::Context> context = mapped_by.lock();
  return context && context->mapping_alive(memory);
}

void Regions::add_mapping(std::uint64_t address, const gl::Memory& memory,
                          const std::shared_ptr<gl::Context>& context) {
  if (address != 0 && !memory.is_null()) insert(address, {memory, context, nullptr});
}

void Regions::add_block(std::uint64_t address, std::uint64_t size) {
  if (address == 0 || size == 0) return;
  std::uint64_t room = kMaxBlobBytes;
  for (const auto& [start, region] : regions_) {
    if (region.block && start != address) room -= region.memory.size;
  }
  if (size > room) throw gl::Refusal(fmt::format("more than {} bytes of malloc", kMaxBlobBytes));
  const auto bytes = std::make_shared<std::vector<std::uint8_t>>(size);
  insert(address, {gl::Value::range(bytes->data(), size).memory(), {}, bytes});
}

void Regions::insert(std::uint64_t address, Region region) {
  // Addresses are reused, on both sides: the newcomer replaces whatever it overlaps.
  std::erase_if(regions_, [&](const auto& entry) {
    const auto& [start, old] = entry;
    return start - address < region.memory.size || address - start < old.memory.size ||
           old.memory.address == region.memory.address || !old.alive();
  });
  if (regions_.size() == kMaxRegions) {
    throw gl::Refusal(fmt::format("more than {} mappings at once", kMaxRegions));
  }
  regions_[address] = std::move(region);
}

bool Regions::write(std::uint64_t address, std::string_view bytes) {
  const auto [region, offset] = find(address);
  if (region == nullptr || !region->alive()) return false;
  bytes.copy(reinterpret_cast<char*>(region->memory.data() + offset), region->memory.size - offset);
  return true;
}

gl::Value Regions::resolve(std::uint64_t address) const {
  const auto [region, offset] = find(address);
  if (region == nullptr || !region->block) return gl::Value::offset(address);
  return gl::Value::range(region->memory.data() + offset, region->memory.size - offset,
                          &region->block);
}

std::pair<const Regions::Region*, std::size_t> Regions::find(std::uint64_t address) const {
  const auto after = regions_.upper_bound(address);
  if (after == regions_.begin()) return {nullptr, 0};
  const auto& [start, region] = *std::prev(after);
  return {address - start < region.memory.size ? &region : nullptr, address - start};
}

}  // namespace texsim::stream::trace
