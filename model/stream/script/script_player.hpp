#pragma once

#include <memory>

#include "texsim/stream/player.hpp"
#include "texsim/stream/script/script.hpp"

namespace texsim::stream::script {

std::unique_ptr<Player> make_player(Script script, const Options& options);

}  // namespace texsim::stream::script
