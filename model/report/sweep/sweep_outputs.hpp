#pragma once

#include <string>

#include "texsim/explore/sweep/results.hpp"

namespace texsim::report {

// Each writes sweep.csv, verdict.json and report.html, and failures.csv if there are any, and
// returns the summary for a terminal. A sizing also writes its answer as board.toml.
std::string write_sweep(const explore::SweepResults& results, const std::string& folder);
std::string write_sizing(const explore::SweepResults& results, const std::string& folder);

}  // namespace texsim::report
