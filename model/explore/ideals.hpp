#pragma once

#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"

namespace texsim::explore {

// What this board gets for nothing that a real one would pay for, each with the key that says so.
std::vector<std::string> ideals_of(const config::BoardConfig& board);

}  // namespace texsim::explore
