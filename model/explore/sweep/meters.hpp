#pragma once

#include <memory>
#include <vector>

#include "texsim/board/frame_schedule.hpp"
#include "texsim/board/work.hpp"
#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

// Measures some of a pass's points from the board's work. Meters share nothing, so each can run on
// any thread.
class Meter : public board::WorkSink {
 public:
  virtual size_t points() const = 0;
  // After the last chunk.
  virtual void finish() {}
  // Sets the counters of the point, if it is one of this meter's.
  virtual void report(const Point& point, Outcome& outcome) const = 0;
};

// Which frames a point measures, and which warm it.
board::FrameSchedule schedule_of(const SweepRequest& request, const Point& point);

// A meter for each group of points whose caches see the same lookups: timing models that share
// their tags, or with --quick the tags alone. A group is split if that keeps more threads busy.
std::vector<std::unique_ptr<Meter>> make_meters(const SweepRequest& request, const Pass& pass,
                                                uint32_t threads);

}  // namespace texsim::explore
