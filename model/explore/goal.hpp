#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "texsim/board/timing/counters.hpp"

namespace texsim::explore {

// Which of a run's frame times must meet a goal.
enum class Statistic { kP95, kWorst, kMean };

struct Goal {
  double frame_ms = 1e3 / 60;
  Statistic statistic = Statistic::kP95;
};

// "60", "60fps" or "16.7ms", then ":p95", ":worst" or ":mean". Throws io::InputError.
Goal parse_goal(std::string_view text);

// The spread of a run's frame times, in milliseconds. Each figure is 0 if there is no frame.
class FrameTimes {
 public:
  FrameTimes() = default;
  FrameTimes(std::span<const board::Cycle> frames, uint32_t mhz);

  // The time of the fastest frame that at least this share of the frames are no slower than.
  double percentile(uint32_t percent) const;
  double mean() const { return mean_; }
  double of(Statistic statistic) const;

 private:
  std::vector<double> sorted_;
  double mean_ = 0;
};

}  // namespace texsim::explore
