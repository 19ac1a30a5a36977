#pragma once

#include <string>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::report {

// Writes sweep.csv and report.html, and failures.csv if there are any. Returns the summary for a
// terminal. The goal is a mean frame time.
std::string write_sweep(const explore::SweepResults& results, double goal_ms,
                        const std::string& folder);

}  // namespace texsim::report
