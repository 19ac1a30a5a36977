#pragma once

#include <cstdint>
#include <deque>

#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The host bus and the command FIFO at its end. The bus carries its traffic in program order.
class BusTiming {
 public:
  struct Delivery {
    Cycle arrived = 0;  // the last word is in the FIFO
    Cycle taken = 0;    // the command processor has it, and its slots are free
  };

  BusTiming(const config::BoardConfig& board, Counters& counters);

  // The host writes a command, which the processor can take from `processor_free` on.
  Delivery write_command(uint32_t words, Cycle processor_free);

  // The board reads one burst of host memory, of at most bus.burst bytes. Returns when it has come.
  Cycle burst(uint32_t bytes, Cycle earliest);
  // These go in whole bursts, then the remainder.
  Cycle read(uint64_t bytes, Cycle earliest);
  Cycle write(uint64_t bytes, Cycle earliest);

  Cycle burst_cycles(uint32_t bytes) const;
  Cycle free_at() const { return (free_ + kTicksPerCycle - 1) / kTicksPerCycle; }
  void idle_until(Cycle cycle);

 private:
  // A word takes a fraction of a cycle, so the bus keeps finer time.
  using Tick = uint64_t;
  static constexpr Tick kTicksPerCycle = 1 << 16;

  struct Queued {
    uint64_t first_word;
    Cycle taken;
  };

  Cycle carry(uint32_t bytes, Cycle cycles, Cycle earliest);
  Cycle cycles_of(uint64_t bus_clocks) const;
  uint64_t burst_clocks(uint32_t bytes) const;

  config::BoardConfig::Bus bus_;
  Cycle host_latency_;
  uint64_t board_khz_;
  uint32_t fifo_depth_;
  Tick word_ticks_;
  Counters& counters_;
  Tick free_ = 0;
  uint64_t words_written_ = 0;
  std::deque<Queued> fifo_;
};

}  // namespace texsim::board
