#include "texsim/board/timing/memory/dram.hpp"

#include <algorithm>
#include <bit>

namespace texsim::board {

Dram::Dram(const config::BoardConfig& board, Counters& counters)
    : memory_(board.memory),
      page_log2_(std::countr_zero(memory_.page)),
      burst_bytes_log2_(std::countr_zero(memory_.width * memory_.burst)),
      counters_(counters.memory),
      channels_(memory_.per_tmu ? board.tmu.count : 1,
                {0, memory_.refresh_interval == 0 ? ~Cycle{0} : memory_.refresh_interval,
                 std::vector(memory_.banks, kClosed)}) {}

Cycle Dram::serve(const Request& request) {
  const auto on = [&](Channel& channel) {
    return access(channel, request.address.value, request.bytes.count, request.at);
  };
  if (request.direction == Direction::kRead) {
    // The rest of the last burst holds the memory, but the reader does not wait for it.
    const uint32_t end = request.address.value + request.bytes.count;
    const uint32_t padding = -end & (std::min(1U << burst_bytes_log2_, memory_.page) - 1);
    return on(channels_[memory_.per_tmu ? request.tmu : 0]) - padding / memory_.width +
           memory_.cas + memory_.latency;
  }
  // Every channel holds every texture, so a write goes to all of them.
  Cycle end = request.at;
  for (Channel& channel : channels_) end = std::max(end, on(channel));
  return end;
}

Cycle Dram::access(Channel& channel, uint32_t address, uint32_t bytes, Cycle at) {
  if (std::max(at, channel.free) >= channel.refresh_due) refresh(channel, at);
  Cycle busy = 0;
  while (bytes > 0) {
    const uint32_t in_page = std::min(bytes, memory_.page - (address & (memory_.page - 1)));
    const uint32_t bursts = ((in_page - 1) >> burst_bytes_log2_) + 1;
    busy += open(channel, address >> page_log2_) + Cycle{bursts} * memory_.burst;
    address += in_page;
    bytes -= in_page;
  }
  counters_.busy_cycles += busy;
  channel.free = std::max(at, channel.free) + busy;
  return channel.free;
}

// Only the latest refresh can delay a request: earlier ones fell while the channel was idle.
void Dram::refresh(Channel& channel, Cycle at) const {
  const Cycle start = std::max(at, channel.free);
  const Cycle due = start - start % memory_.refresh_interval;
  channel.free = std::max(due, channel.free) + memory_.refresh_cycles;
  channel.refresh_due = due + memory_.refresh_interval;
  std::fill(channel.open_page.begin(), channel.open_page.end(), kClosed);
}

Cycle Dram::open(Channel& channel, uint32_t page) {
  uint32_t& open_page = channel.open_page[page & (memory_.banks - 1)];
  if (open_page == page) {
    ++counters_.page_hits;
    return 0;
  }
  ++counters_.page_misses;
  const Cycle precharge = open_page == kClosed ? 0 : memory_.t_rp;
  open_page = page;
  return precharge + memory_.t_rcd;
}

}  // namespace texsim::board
