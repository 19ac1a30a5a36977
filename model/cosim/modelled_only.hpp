#pragma once

#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"

// The keys that the timing model has and the RTL does not.
namespace texsim::cosim {

// The RTL can stand for a preset that is named after a real part, if those keys go back to their
// defaults. Does that to a board that has such a preset's values, and returns the settings made.
// `first_release` says that the RTL is a copy of the first release's, which cannot be `tnt`.
std::vector<std::string> simplify_preset(config::BoardConfig& board, bool first_release);

}  // namespace texsim::cosim
