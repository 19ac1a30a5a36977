#include "texsim/board/timing/dram_timing.hpp"

#include <algorithm>
#include <bit>

namespace texsim::board {

DramTiming::DramTiming(const config::BoardConfig& board, Counters& counters)
    : memory_(board.memory),
      page_log2_(std::countr_zero(memory_.page)),
      burst_bytes_log2_(std::countr_zero(memory_.width * memory_.burst)),
      counters_(counters.memory),
      channels_(memory_.per_tmu ? board.tmu.count : 1,
                {0, memory_.refresh_interval == 0 ? ~Cycle{0} : memory_.refresh_interval,
                 std::vector(memory_.banks, kClosed)}) {}

Cycle DramTiming::read(uint32_t tmu, uint32_t address, uint32_t bytes, Cycle at) {
  counters_.bytes_read += bytes;
  Channel& channel = channels_[memory_.per_tmu ? tmu : 0];
  return access(channel, address, bytes, at) + memory_.cas + memory_.latency;
}

Cycle DramTiming::write(uint32_t address, uint32_t bytes, Cycle at) {
  counters_.bytes_written += bytes;
  Cycle end = at;
  for (Channel& channel : channels_) end = std::max(end, access(channel, address, bytes, at));
  return end;
}

Cycle DramTiming::access(Channel& channel, uint32_t address, uint32_t bytes, Cycle at) {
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
void DramTiming::refresh(Channel& channel, Cycle at) const {
  const Cycle start = std::max(at, channel.free);
  const Cycle due = start - start % memory_.refresh_interval;
  channel.free = std::max(due, channel.free) + memory_.refresh_cycles;
  channel.refresh_due = due + memory_.refresh_interval;
  std::fill(channel.open_page.begin(), channel.open_page.end(), kClosed);
}

Cycle DramTiming::open(Channel& channel, uint32_t page) {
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
