#pragma once

#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"

// The keys that the timing model has and the RTL does not.
namespace texsim::cosim {

// The settings that the board would need for the RTL to match it, as KEY=VALUE.
std::vector<std::string> settings_for_rtl(const config::BoardConfig& board);

// The RTL can stand for a preset that is named after a real part, if those keys go back to their
// defaults. Does that to a board that has such a preset's values, and returns the settings made.
std::vector<std::string> simplify_preset(config::BoardConfig& board);

}  // namespace texsim::cosim
