#pragma once

#include <algorithm>
#include <systemc>

#include "texsim/board/timing/memory/request.hpp"

namespace texsim::board {

// The board's cycles as SystemC time.
class BoardTime {
 public:
  explicit BoardTime(uint32_t mhz) : period_(1000.0 / mhz, sc_core::SC_NS) {}

  const sc_core::sc_time& period() const { return period_; }
  // Cycle 0 is the first edge of the clock from this time on.
  void start_at(const sc_core::sc_time& time) { first_edge_ = cycles_in(time); }

  sc_core::sc_time of(Cycle cycle) const {
    return sc_core::sc_time::from_value((first_edge_ + cycle) * period_.value());
  }
  Cycle cycle_at(const sc_core::sc_time& time) const {
    return from_start(time.value() / period_.value());
  }
  Cycle edge_from(const sc_core::sc_time& time) const { return from_start(cycles_in(time)); }
  Cycle cycles_in(const sc_core::sc_time& length) const {
    return divide_up(length.value(), period_.value());
  }
  Cycle now() const { return cycle_at(sc_core::sc_time_stamp()); }

  // Zero if that time is past.
  static sc_core::sc_time delay_until(const sc_core::sc_time& time) {
    return std::max(time, sc_core::sc_time_stamp()) - sc_core::sc_time_stamp();
  }
  static void wait_until(const sc_core::sc_time& time) {
    if (time > sc_core::sc_time_stamp()) sc_core::wait(delay_until(time));
  }

  // The board's processes share one event, and each looks again at what it is waiting for.
  void announce_change() { changed_.notify(sc_core::SC_ZERO_TIME); }
  void wait_for_change(Cycle limit = kNever) const {
    if (limit == kNever) return sc_core::wait(changed_);
    sc_core::wait(delay_until(of(limit)), changed_);
  }
  Cycle wait_for(const Answer& answer) const {
    while (!answer.known()) wait_for_change();
    return answer.time();
  }

 private:
  Cycle from_start(uint64_t edge) const { return std::max(edge, first_edge_) - first_edge_; }

  sc_core::sc_time period_;
  uint64_t first_edge_ = 0;
  sc_core::sc_event changed_;
};

}  // namespace texsim::board
