#pragma once

#include <string>
#include <vector>

#include "texsim/board/timing/counter_table.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::report {

using board::Detail;

// The CSV columns for a set of counters. What was not measured has no column.
std::vector<std::string> counter_headings(Detail detail);
std::vector<std::string> counter_cells(Detail detail, const board::Counters& counters,
                                       const config::BoardConfig& board);

std::string csv_number(double value);

// The parts, joined as one line. Text from a user must already be quoted.
std::string csv_line(const std::vector<std::vector<std::string>>& parts);

}  // namespace texsim::report
