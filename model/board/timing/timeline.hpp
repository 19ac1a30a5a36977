#pragma once

#include "texsim/board/timing/counters.hpp"

namespace texsim::board {

// The cycle at which the end of the pipeline finished its latest work. Every cycle that is counted
// comes with a cause, so the causes always add up to the total.
class Timeline {
 public:
  explicit Timeline(Counters& counters) : counters_(counters) {}
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;

  Cycle now() const { return counters_.cycles - booked_; }

  void spend(Cycle cycles, Cause cause) {
    counters_.cycles += cycles;
    counters_[cause] += cycles;
  }
  void wait_until(Cycle cycle, Cause cause) {
    if (cycle > now()) spend(cycle - now(), cause);
  }

  // What fragments cost when nothing stalls them is known as they enter the pipeline. It is counted
  // then, and passes as they leave.
  void book(Cycle cycles, Cause cause) {
    spend(cycles, cause);
    booked_ += cycles;
  }
  void pass_booked(Cycle cycles) { booked_ -= cycles; }

 private:
  Counters& counters_;
  Cycle booked_ = 0;
};

}  // namespace texsim::board
