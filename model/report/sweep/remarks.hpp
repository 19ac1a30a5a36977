#pragma once

#include <optional>
#include <string>
#include <vector>

#include "texsim/report/sweep/verdict.hpp"

namespace texsim::report {

// Sentences on what was passed over, on keys that did or cost nothing, and on what may mislead.
std::vector<std::string> remarks_on(const explore::SweepResults& results, const Verdict& verdict);

// Each distinct caveat of the points that ran, with its input, and each distinct failure.
std::vector<std::string> caveat_lines(const explore::SweepResults& results,
                                      std::optional<size_t> only_place = {});
std::vector<std::string> failure_lines(const explore::SweepResults& results);

}  // namespace texsim::report
