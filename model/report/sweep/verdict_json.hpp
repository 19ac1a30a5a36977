#pragma once

#include <string>

#include "texsim/report/sweep/verdict.hpp"

namespace texsim::report {

std::string verdict_json(const explore::SweepResults& results, const Verdict& verdict);

}  // namespace texsim::report
