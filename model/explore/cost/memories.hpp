#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"

namespace texsim::explore {

// All the DRAM on a board. An ideal framebuffer counts as a memory of its own that is wide enough
// to read and write colour and depth for every pipeline in every cycle.
struct Memories {
  uint64_t bytes = 0;
  uint64_t texture_bytes = 0;
  uint32_t channels = 0;
  uint32_t address_buses = 0;
  uint32_t width = 0;  // in bytes, of all the channels together
};

Memories memories_of(const config::BoardConfig& board);

}  // namespace texsim::explore
