#pragma once

#include <cstdint>
#include <span>

#include "texsim/datapath/colour.hpp"

namespace texsim::board {

// A finished frame. The pixels, bottom row first, last only for the call that receives them.
struct Picture {
  uint64_t frame = 0;
  uint32_t surface = 0;
  uint32_t width = 0;
  uint32_t height = 0;
  std::span<const datapath::Rgba8> pixels;
  uint64_t stale_pixels = 0;  // that could have come from a frame that was not drawn
};

}  // namespace texsim::board
