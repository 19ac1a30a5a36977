#pragma once

#include <string>

#include "texsim/report/replay/record.hpp"

namespace texsim::report {

std::string stats_json(const Record& record);

}  // namespace texsim::report
