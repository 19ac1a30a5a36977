#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"

// What a 16-bit framebuffer keeps of a colour and of a depth, widened again to the usual sizes.
namespace texsim::datapath {

// A 4 x 4 Bayer matrix, in 255ths of a step. It stays far enough from 0 and 255 that a colour which
// the buffer already holds is never changed.
constexpr uint32_t dither_threshold(uint32_t x, uint32_t y) {
  constexpr std::array<uint8_t, 16> kBayer = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
  constexpr uint32_t kLowest = 38;
  constexpr uint32_t kStep = 12;
  return kLowest + kStep * kBayer[(y % 4) * 4 + x % 4];
}

// `top` is the highest value of the stored channel.
constexpr uint8_t dither_channel(uint32_t value, uint32_t top, uint32_t threshold) {
  const uint32_t stored = (value * top + threshold) / 255;
  return (stored * 255 + top / 2) / top;
}

// Alpha has no plane. It is left as it is, and the driver makes it read as 1.
constexpr Rgba8 dither_565(Rgba8 colour, uint32_t x, uint32_t y) {
  const uint32_t threshold = dither_threshold(x, y);
  return {dither_channel(colour.r, 31, threshold), dither_channel(colour.g, 63, threshold),
          dither_channel(colour.b, 31, threshold), colour.a};
}

// Keeps the upper 16 of 24 bits, and repeats them so that the far plane stays the highest value.
constexpr uint32_t narrow_depth(uint32_t depth) { return (depth & 0xFFFF00) | (depth >> 16); }

}  // namespace texsim::datapath
