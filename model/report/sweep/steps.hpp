#pragma once

#include <string>
#include <vector>

#include "texsim/report/sweep/verdict.hpp"

namespace texsim::report {

// A point that differs from the verdict's by one step in one key.
struct Step {
  size_t axis = 0;
  config::BoardConfig board;
  const explore::Design* design = nullptr;  // null if it was not timed
  std::string against;                      // why it cannot be had; empty if it can
};

std::vector<Step> steps_from(const explore::SweepResults& results, const Verdict& verdict);

// What each step gains or loses. The first row holds the headings; there is none without steps.
std::vector<std::vector<std::string>> steps_table(const explore::SweepResults& results,
                                                  const Verdict& verdict);

}  // namespace texsim::report
