#pragma once

#include <cstdint>

#include "texsim/config/board_shape.hpp"

namespace texsim::board {

// The registers that clock.pipelined and cache.banks add to each block. Each is a cycle of latency,
// and a place for one more fragment or pixel. A block's stages stall together.
struct ExtraStages {
  uint32_t address = 0;
  uint32_t filter = 0;
  uint32_t upload_start = 0;  // before the first bus request
  uint32_t unpack = 0;
  uint32_t converter = 0;
  uint32_t writer = 0;
  uint32_t tags = 0;
  uint32_t data = 0;
  uint32_t to_memory = 0;    // in the memory's clocks: an SDRAM controller's queue, pick and pins
  uint32_t from_memory = 0;  // back from a clock of its own

  uint32_t of_fragment() const { return address + tags + data + filter; }
  uint32_t of_pixel() const { return unpack + converter + writer; }
};

inline ExtraStages extra_stages(const config::BoardConfig& board) {
  ExtraStages stages;
  if (board.clock.pipelined) {
    stages = {
        .address = 4, .filter = 3, .upload_start = 1, .unpack = 2, .converter = 2, .writer = 3};
  }
  if (board.cache.banks != 0 && board.cache.size != 0) {
    stages.tags = 2;
    stages.data = 1;
  }
  if (board.clock.pipelined && board.memory.kind == config::MemoryKind::kSdram) {
    const bool two_clocks = config::memory_mhz(board) != board.clock.mhz;
    stages.to_memory = two_clocks ? 4 : 3;
    stages.from_memory = two_clocks ? 2 : 0;
  }
  return stages;
}

}  // namespace texsim::board
