#include "texsim/board/timing/memory/dram.hpp"

#include <algorithm>
#include <bit>

#include "texsim/config/board_shape.hpp"

namespace texsim::board {

Dram::Dram(const config::BoardConfig& board, Counters& counters)
    : memory_(board.memory),
      map_(memory_),
      core_mhz_(board.clock.mhz),
      memory_mhz_(config::memory_mhz(board)),
      controller_(extra_stages(board)),
      width_log2_(std::countr_zero(memory_.width)),
      burst_bytes_(memory_.width * memory_.burst),
      counters_(counters.memory) {
  while (channels_.size() < config::memory_channels(board)) {
    if (memory_.kind == config::MemoryKind::kIdeal) {
      channels_.emplace_back(IdealChannel(memory_));
    } else {
      channels_.emplace_back(DataSheetChannel(memory_));
    }
  }
  if (controller_.from_memory != 0 && memory_mhz_ > core_mhz_) crossed_.resize(channels_.size());
}

inline const Channel& Dram::channel(uint32_t index) const {
  return std::visit([](const Channel& any) -> const Channel& { return any; }, channels_[index]);
}

[[gnu::flatten]] Cycle Dram::serve(const Request& request) {
  const bool uploads = request.client == Client::kUpload;
  if (uploads && memory_.per_tmu && memory_.textures == config::TmuTextures::kAll) {
    return write_to_every_channel(request);
  }
  const MemoryCycle end = serve_from(home_of(request), request);
  if (request.direction == Direction::kRead) return answered(end + memory_.cas) + memory_.latency;
  if (!uploads || controller_.to_memory == 0) return answered(end);
  // An upload's write frees its slot on its way to the pins, and brings back no beat to store.
  return answered(end - 1) - (controller_.from_memory != 0 ? 1 : 0);
}

[[gnu::noinline]] Cycle Dram::write_to_every_channel(const Request& request) {
  MemoryCycle end = 0;
  for (uint32_t home = 0; home < channels_.size(); ++home) {
    end = std::max(end, serve_from(home, request));
  }
  return answered(end);
}

// The controller's stages delay every request alike, so they are all counted in the answer.
Cycle Dram::answered(MemoryCycle end) const {
  return to_core(end + controller_.to_memory) + controller_.from_memory;
}

Cycle Dram::picks_at() const {
  MemoryCycle first = channel(0).picks_at();
  for (uint32_t index = 1; index < channels_.size(); ++index) {
    first = std::min(first, channel(index).picks_at());
  }
  return to_core(first);
}

PageWatch Dram::first_page_of(const Request& request) const {
  const AddressMap::Place place = map_.place(request.address);
  return channel(home_of(request) + place.channel).watch(place.bank, place.page);
}

uint32_t Dram::home_of(const Request& request) const {
  if (!memory_.per_tmu) return 0;
  if (memory_.textures == config::TmuTextures::kAll) return request.tmu;
  return request.address.value / memory_.size % channels_.size();
}

// Returns the end of the last beat that matters.
MemoryCycle Dram::serve_from(uint32_t home, const Request& request) {
  if (burst_bytes_ > memory_.page && (memory_.per_tmu || memory_.channels == 1)) {
    return serve_across_pages(home, request);
  }
  const MemoryCycle at = to_memory(request.at);
  MemoryCycle end = at;
  for (uint32_t done = 0; done < request.bytes.count;) {
    const AddressMap::Place place = map_.place(request.address + Bytes(done));
    const uint32_t bytes = std::min(request.bytes.count - done, place.room);
    const uint32_t reach = (place.offset & (burst_bytes_ - 1)) + bytes;  // from its first burst
    const uint32_t needed_beats = ((reach - 1) >> width_log2_) + 1;
    const uint32_t beats = (needed_beats + memory_.burst - 1) & ~(memory_.burst - 1);

    const MemoryCycle bursts_end =
        transfer(home + place.channel,
                 {request.direction, place.bank, place.page, beats, done != 0}, request.client, at);
    // The rest of the last burst holds the memory, but a reader does not wait for it.
    const bool reads = request.direction == Direction::kRead;
    const MemoryCycle last = bursts_end - (reads ? beats - needed_beats : 0);
    const bool crosses = !crossed_.empty() && request.client == Client::kTexture;
    end = std::max(end, crosses ? cross_to_core(home + place.channel, last, needed_beats) : last);
    done += bytes;
  }
  return end;
}

// The caches take one beat in a cycle of the core, however fast the memory is. Of beats that end at
// `end`, returns when the last would have had to end to reach them with no wait.
MemoryCycle Dram::cross_to_core(uint32_t channel, MemoryCycle end, uint32_t beats) {
  const MemoryCycle on_the_way = memory_.cas + controller_.to_memory;
  Cycle& crossed = crossed_[channel];
  crossed = std::max(crossed + beats, to_core(end - (beats - 1) + on_the_way) + (beats - 1));
  return std::max<MemoryCycle>(end, crossed * memory_mhz_ / core_mhz_ - on_the_way);
}

// A burst that is longer than a page opens each of its pages in turn, wanted or not.
[[gnu::noinline]] MemoryCycle Dram::serve_across_pages(uint32_t channel, const Request& request) {
  const MemoryCycle at = to_memory(request.at);
  const Address first = request.address.start_of(Bytes(burst_bytes_));
  const uint32_t reach = request.address.value - first.value + request.bytes.count;
  const uint32_t whole = divide_up(reach, burst_bytes_) * burst_bytes_;
  const uint32_t needed = request.direction == Direction::kRead ? reach : whole;
  MemoryCycle end = at;
  for (uint32_t done = 0; done < whole; done += memory_.page) {
    const AddressMap::Place place = map_.place(first + Bytes(done));
    const MemoryCycle page_end = transfer(
        channel,
        {request.direction, place.bank, place.page, memory_.page >> width_log2_, done != 0},
        request.client, at);
    if (done >= needed) continue;
    const uint32_t spare_bytes = memory_.page - std::min(needed - done, memory_.page);
    end = page_end - (spare_bytes >> width_log2_);
  }
  return end;
}

inline MemoryCycle Dram::transfer(uint32_t channel, const Transfer& transfer, Client client,
                                  MemoryCycle at) {
  const Channel::Timing timing =
      std::visit([&](auto& kind) { return kind.transfer(transfer, at); }, channels_[channel]);
  ++(timing.page_was_open ? counters_.page_hits : counters_.page_misses);
  count_busy(client, timing.busy);
  return timing.end;
}

void Dram::count_busy(Client client, MemoryCycle cycles) {
  Cycle core_cycles = cycles;
  if (core_mhz_ != memory_mhz_) {
    uint64_t& remainder = busy_remainder_[static_cast<size_t>(client)];
    remainder += cycles * core_mhz_;
    core_cycles = remainder / memory_mhz_;
    remainder %= memory_mhz_;
  }
  counters_.busy_cycles += core_cycles;
  share_of(counters_.busy_by_client, client) += core_cycles;
}

MemoryCycle Dram::to_memory(Cycle cycle) const {
  return core_mhz_ == memory_mhz_ ? cycle : divide_up(cycle * memory_mhz_, core_mhz_);
}

Cycle Dram::to_core(MemoryCycle cycle) const {
  return core_mhz_ == memory_mhz_ ? cycle : divide_up(cycle * core_mhz_, memory_mhz_);
}

}  // namespace texsim::board
