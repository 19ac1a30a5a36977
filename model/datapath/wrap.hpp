#pragma once

#include <cstdint>

#include "texsim/datapath/sampler.hpp"

namespace texsim::datapath {

// Fraction bits of a texture coordinate, and of a position in texels.
inline constexpr int32_t kCoordinateBits = 24;
inline constexpr int32_t kTexelBits = 12;

// The two texels that a filter reads along one axis. -1 and `size` name the border.
struct Taps {
  int32_t first = 0;
  int32_t second = 0;
  uint32_t weight = 0;  // of the second, in 256ths
};

// From a coordinate in [-2, 2] to a position in texels, folded when the mode repeats.
int32_t texel_position(int32_t coordinate, int32_t size, Wrap wrap);

Taps taps_at(int32_t position, int32_t size, Wrap wrap, Filter filter, uint32_t fraction_bits);

}  // namespace texsim::datapath
