#pragma once

#include <cstdint>
#include <deque>

#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Host memory that sets its own pace. It already knows the bursts that a packet will make.
class HostTiming {
 public:
  struct Wait {
    Cycle held = 0;   // the burst keeps the bus for this much longer
    Cycle ready = 0;  // and does not cross it before this cycle
  };

  virtual ~HostTiming() = default;
  // The next few bursts may be asked for from this cycle on.
  virtual void ask_ahead(uint32_t bursts, Cycle at) = 0;
  // The next bytes, which are asked for at this cycle unless they have been already.
  virtual Wait read(uint32_t bytes, Cycle at) = 0;
  // Writes are posted, so only the `last` of a run waits for all to be stored.
  virtual Wait write(uint32_t bytes, Cycle at, bool last) = 0;
};

// The host bus and the command FIFO at its end. The bus carries its traffic in program order.
class BusTiming {
 public:
  struct Delivery {
    Cycle arrived = 0;  // the last word is in the FIFO
    Cycle taken = 0;    // the command processor has it, and its slots are free
  };

  BusTiming(const config::BoardConfig& board, Counters& counters);

  // Without this, host memory takes host.latency and no more.
  void attach(HostTiming& host) { host_ = &host; }
  void ask_ahead(uint32_t bursts, Cycle at) {
    if (host_ != nullptr) host_->ask_ahead(bursts, at);
  }

  // The host writes a command, which the processor can take from `processor_free` on.
  Delivery write_command(uint32_t words, Cycle processor_free);

  // The board reads one burst of host memory, of at most bus.burst bytes. Returns when it has come.
  Cycle burst(uint32_t bytes, Cycle earliest);
  // These go in whole bursts, then the remainder.
  Cycle read(uint64_t bytes, Cycle earliest);
  Cycle write(uint64_t bytes, Cycle earliest);

  Cycle burst_cycles(uint32_t bytes) const;
  // How long this many words of commands take, if the FIFO has room for them.
  double command_cycles(uint64_t words) const {
    return static_cast<double>(words * word_ticks_) / kTicksPerCycle;
  }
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

  Cycle wait_for_host(HostTiming::Wait wait, Cycle earliest);
  Cycle carry(uint32_t bytes, Cycle cycles, Cycle earliest);
  Cycle cycles_of(uint64_t bus_clocks) const;
  uint64_t burst_clocks(uint32_t bytes) const;

  config::BoardConfig::Bus bus_;
  Cycle host_latency_;
  uint64_t board_khz_;
  uint32_t fifo_depth_;
  Tick word_ticks_;
  Counters& counters_;
  HostTiming* host_ = nullptr;
  Tick free_ = 0;
  uint64_t words_written_ = 0;
  std::deque<Queued> fifo_;
};

}  // namespace texsim::board
