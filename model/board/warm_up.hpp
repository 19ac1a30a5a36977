#pragma once

#include <algorithm>
#include <cstdint>

#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The first frame that a board's timing must see for `first_frame` to start as in a whole run.
// The driver keeps pushed textures in step by itself, but only timing fills a second level.
inline uint64_t first_warm_frame(const config::BoardConfig& board, uint64_t first_frame,
                                 uint64_t warm_up_frames) {
  if (board.memory.organisation == config::Organisation::kSecondLevel) return 0;
  return first_frame - std::min(first_frame, warm_up_frames);
}

}  // namespace texsim::board
