#pragma once

#include <memory>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

// Measures some of a pass's points from the board's work. Meters share nothing, so each can run on
// any thread.
class Meter : public board::WorkSink {
 public:
  // After the last chunk.
  virtual void finish() {}
  // Sets the counters of the point, if it is one of this meter's.
  virtual void report(const Point& point, Outcome& outcome) const = 0;
};

// The first frame whose work a point needs.
uint64_t first_warm_frame(const SweepRequest& request, const Point& point);

// A timing model for each point, or with --quick a stack-distance pass for each size of line.
std::vector<std::unique_ptr<Meter>> make_meters(const SweepRequest& request, const Pass& pass);

}  // namespace texsim::explore
