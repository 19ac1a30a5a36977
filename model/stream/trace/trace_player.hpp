#pragma once

#include <functional>
#include <memory>

#include "texsim/stream/player.hpp"
#include "texsim/stream/trace/reader.hpp"

namespace texsim::stream::trace {

// A source of known size is opened twice: first to learn whether the program ever swaps buffers.
std::unique_ptr<Player> make_player(std::function<Source()> open_source, const Options& options);

}  // namespace texsim::stream::trace
