#pragma once

#include <algorithm>

#include "texsim/packet/board_facts.hpp"

namespace texsim::verify {

// The bytes in which a case may put textures. A board that pulls reaches only its aperture.
inline uint32_t texture_room(const config::BoardConfig& board) {
  return std::min(board.memory.size, packet::texture_address_space(board));
}

}  // namespace texsim::verify
