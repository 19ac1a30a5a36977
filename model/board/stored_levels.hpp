#pragma once

#include <vector>

#include "texsim/board/work.hpp"

namespace texsim::board {

// Finest first, and within a level face by face.
std::vector<StoredLevel> stored_levels(const datapath::Texture& texture);

}  // namespace texsim::board
