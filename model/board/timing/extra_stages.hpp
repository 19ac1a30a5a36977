#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The registers that clock.pipelined adds to each block. Each is a cycle of latency, and a place
// for one more fragment or pixel. A block's stages stall together.
struct ExtraStages {
  uint32_t address = 0;
  uint32_t filter = 0;
  uint32_t upload_start = 0;  // before the first bus request
  uint32_t unpack = 0;
  uint32_t converter = 0;
  uint32_t writer = 0;

  uint32_t of_fragment() const { return address + filter; }
  uint32_t of_pixel() const { return unpack + converter + writer; }
};

inline ExtraStages extra_stages(const config::BoardConfig& board) {
  if (!board.clock.pipelined) return {};
  return {.address = 4, .filter = 3, .upload_start = 1, .unpack = 2, .converter = 2, .writer = 3};
}

}  // namespace texsim::board
