#include "texsim/board/timing/bus_timing.hpp"

#include <algorithm>

#include "texsim/board/timing/units.hpp"

namespace texsim::board {
namespace {

constexpr uint32_t kWordBytes = 4;
// Of a long read, this many bursts wait for host memory at once.
constexpr uint32_t kReadsAhead = 16;

}  // namespace

BusTiming::BusTiming(const config::BoardConfig& board, Counters& counters)
    : bus_(board.bus),
      host_latency_(board.host.latency),
      board_khz_(uint64_t{board.clock.mhz} * 1000),
      fifo_depth_(board.command.fifo_depth),
      // Commands stream in whole bursts, so each word bears its share of a burst's overhead.
      word_ticks_(burst_clocks(bus_.burst) * board_khz_ * kTicksPerCycle * kWordBytes /
                  (uint64_t{bus_.khz} * bus_.burst)),
      counters_(counters) {}

BusTiming::Delivery BusTiming::write_command(uint32_t words, Cycle processor_free) {
  const uint64_t end = words_written_ + words;
  free_ += words * word_ticks_;
  // The word that lies a FIFO's depth after a command's first must wait until that one is taken.
  const auto wait_for_slots = [&](const Queued& command) {
    const uint64_t held_back = end - command.first_word - fifo_depth_;
    free_ = std::max(free_, command.taken * kTicksPerCycle + held_back * word_ticks_);
  };
  for (; !fifo_.empty() && fifo_.front().first_word + fifo_depth_ < end; fifo_.pop_front()) {
    wait_for_slots(fifo_.front());
  }
  const bool fits = words <= fifo_depth_;
  if (!fits) wait_for_slots({words_written_, processor_free});

  const Delivery delivery = {free_at(), std::max(free_at(), processor_free)};
  if (fits) fifo_.push_back({words_written_, delivery.taken});
  words_written_ = end;
  counters_.bus.bytes += words * kWordBytes;
  counters_.bus.command_bytes += words * kWordBytes;
  counters_.queued.command_words += words * (delivery.taken - delivery.arrived);
  return delivery;
}

// PCI is held while host memory answers, and AGP is not. With sideband addressing the request does
// not use AGP's data lines either, so its overhead too passes under other bursts.
Cycle BusTiming::burst(uint32_t bytes, Cycle earliest) {
  if (host_ != nullptr) earliest = wait_for_host(host_->read(bytes, earliest), earliest);
  if (bus_.kind == config::BusKind::kPci)
    return carry(bytes, host_latency_ + burst_cycles(bytes), earliest);
  if (!bus_.sideband) return carry(bytes, burst_cycles(bytes), earliest + host_latency_);
  const Cycle data_cycles = cycles_of(burst_clocks(bytes) - bus_.burst_overhead);
  return carry(bytes, data_cycles, earliest + host_latency_ + burst_cycles(bytes) - data_cycles);
}

Cycle BusTiming::read(uint64_t bytes, Cycle earliest) {
  Cycle end = earliest;
  for (uint64_t done = 0; done < bytes; done += bus_.burst) {
    ask_ahead(kReadsAhead, earliest);
    end = burst(std::min<uint64_t>(bytes - done, bus_.burst), earliest);
  }
  return end;
}

Cycle BusTiming::write(uint64_t bytes, Cycle earliest) {
  for (uint64_t done = 0; done < bytes; done += bus_.burst) {
    const uint32_t part = std::min<uint64_t>(bytes - done, bus_.burst);
    earliest = carry(part, burst_cycles(part), earliest);
    if (host_ == nullptr) continue;
    const HostTiming::Wait wait = host_->write(part, earliest, done + part == bytes);
    earliest = std::max(earliest + wait.held, wait.ready);
    idle_until(earliest);
  }
  return earliest;
}

Cycle BusTiming::wait_for_host(HostTiming::Wait wait, Cycle earliest) {
  if (wait.held != 0) idle_until(std::max(free_at(), earliest) + wait.held);
  return std::max(earliest, wait.ready);
}

Cycle BusTiming::carry(uint32_t bytes, Cycle cycles, Cycle earliest) {
  const Cycle end = std::max(free_at(), earliest) + cycles;
  free_ = end * kTicksPerCycle;
  counters_.bus.bytes += bytes;
  return end;
}

Cycle BusTiming::burst_cycles(uint32_t bytes) const { return cycles_of(burst_clocks(bytes)); }

Cycle BusTiming::cycles_of(uint64_t bus_clocks) const {
  return divide_up(bus_clocks * board_khz_, bus_.khz);
}

void BusTiming::idle_until(Cycle cycle) {
  if (cycle > free_at()) free_ = cycle * kTicksPerCycle;
}

uint64_t BusTiming::burst_clocks(uint32_t bytes) const {
  return bus_.burst_overhead + divide_up(bytes, uint64_t{bus_.width} * bus_.transfers_per_clock);
}

}  // namespace texsim::board
