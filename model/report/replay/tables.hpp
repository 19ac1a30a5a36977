#pragma once

#include <string>

#include "texsim/report/replay/record.hpp"

// A replay's CSV files.
namespace texsim::report {

std::string frames_csv(const Record& record);
std::string textures_csv(const Record& record);

std::string draws_csv_heading();
std::string draws_csv_row(const explore::Activity& draw);

}  // namespace texsim::report
