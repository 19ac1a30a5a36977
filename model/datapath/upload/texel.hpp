#pragma once

#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/upload/pixel.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

// One storage element to and from values. x and y (0 to 3) choose a texel of a compressed block.
namespace texsim::datapath {

// A field as 8 bits: narrower ones repeat their bits, wider ones round to nearest.
constexpr uint8_t unorm_to_8(uint32_t value, unsigned width) {
  if (width > 8) return (uint64_t{value} * 255 + all_ones(width) / 2) / all_ones(width);
  uint32_t repeated = value << (8 - width);
  for (unsigned filled = width; filled < 8; filled *= 2) repeated |= repeated >> filled;
  return repeated;
}

// What the filter sees: linear, clamped to [0, 1], with luminance and intensity spread.
Rgba8 decode_texel(const StorageFormat& format, const uint8_t* element, unsigned x = 0,
                   unsigned y = 0);

// A depth texel at 24 bits, for comparison.
uint32_t decode_depth24(const StorageFormat& format, const uint8_t* element);

// The stored values as glGetTexImage sees them: luminance and intensity in R alone, absent colours
// 0, absent alpha 1, sRGB still encoded.
Pixel read_texel(const StorageFormat& format, const uint8_t* element, unsigned x = 0,
                 unsigned y = 0);

// The inverse of read_texel for a format that is not compressed: clamps and rounds to nearest.
void write_texel(const StorageFormat& format, const Pixel& pixel, uint8_t* element);

double srgb_to_linear(double encoded);
double linear_to_srgb(double linear);

}  // namespace texsim::datapath
