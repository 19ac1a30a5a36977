#pragma once

#include <span>
#include <string>

#include "texsim/config/board_config.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::stream {

// A preset or board file, then the keys that the input asks for, then each KEY=VALUE of `settings`.
// The result is validated. Throws io::InputError.
config::BoardConfig board_for(const Player& player, const std::string& board,
                              std::span<const std::string> settings = {});

}  // namespace texsim::stream
