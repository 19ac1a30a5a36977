#pragma once

#include "texsim/board/timing/counters.hpp"

namespace texsim::board {

// The cycle at which the board finished its latest work. Only these two calls move it, and each
// names a cause, so the causes always add up to the total.
class Timeline {
 public:
  explicit Timeline(Counters& counters) : counters_(counters) {}

  Cycle now() const { return counters_.cycles; }

  void spend(Cycle cycles, Cause cause) {
    counters_.cycles += cycles;
    counters_[cause] += cycles;
  }
  void wait_until(Cycle cycle, Cause cause) {
    if (cycle > now()) spend(cycle - now(), cause);
  }

 private:
  Counters& counters_;
};

}  // namespace texsim::board
