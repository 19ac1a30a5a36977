#pragma once

#include <vector>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::explore {

// What a varied key did, judged by every two points that differ in that key alone.
struct KeyFinding {
  bool no_effect = false;  // on pictures, or on any mean, 95th-percentile or worst frame time
  bool no_cost = false;    // in the measure that is minimised; a price's energy is left out
};

// One for each axis. Both are false for a key that has no such pair.
std::vector<KeyFinding> key_findings(const SweepResults& results);

}  // namespace texsim::explore
