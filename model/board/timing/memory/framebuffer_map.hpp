#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "texsim/board/timing/memory/address_map.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board {

// One buffer's pixels in memory: a row-major grid of tiles, each a strip wide. A linear buffer has
// tiles one row high, and no padding.
struct PixelBuffer {
  Address base;
  uint32_t pixel_bytes = 0;
  uint32_t rows_log2 = 0;   // of a tile
  uint32_t band_bytes = 0;  // of a row of tiles

  Address address(uint32_t x, uint32_t y) const {
    const uint32_t row = y & ((1U << rows_log2) - 1);
    const uint32_t strips = ((x / kStripPixels) << rows_log2) + row;
    return base + Bytes((y >> rows_log2) * band_bytes +
                        (strips * kStripPixels + x % kStripPixels) * pixel_bytes);
  }
};

// Gives each surface its buffers, from the top of the framebuffer's memory down. A swap exchanges
// the contents of two buffers and not their places, so that every frame meets the same banks.
class FramebufferMap {
 public:
  struct Buffers {
    PixelBuffer colour;  // that is drawn into
    PixelBuffer depth;
    PixelBuffer shown;
    uint32_t depth_bytes = 0;  // of a pixel, even if colour lies between
  };

  // `board.memory` describes the memory that holds the framebuffer.
  explicit FramebufferMap(const config::BoardConfig& board);

  const Buffers& buffers(const SurfaceShape& surface);

 private:
  PixelBuffer place(const SurfaceShape& surface, uint32_t pixel_bytes, uint32_t bank);

  config::BoardConfig board_;
  AddressMap map_;
  std::vector<uint64_t> used_;  // bytes below the top: of each bank if they are contiguous
  std::map<std::tuple<uint32_t, uint32_t, uint32_t>, Buffers> surfaces_;
};

}  // namespace texsim::board
