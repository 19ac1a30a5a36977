#pragma once

#include <array>
#include <cstdint>

namespace texsim::datapath {

// A pixel at full precision: R, G, B, A. A colour index or a depth is in slot 0 and a stencil
// index in slot 1. Integers keep their value, which is why these are doubles.
using Pixel = std::array<double, 4>;

inline constexpr unsigned kIndexSlot = 0;
inline constexpr unsigned kDepthSlot = 0;
inline constexpr unsigned kStencilSlot = 1;
inline constexpr unsigned kAlphaSlot = 3;

// A run of bits in a little-endian value. Width 0 means absent.
struct BitField {
  uint8_t shift = 0;
  uint8_t width = 0;

  bool operator==(const BitField&) const = default;
};

// The largest value of `width` bits, for widths 0 to 32.
constexpr uint32_t all_ones(unsigned width) {
  return static_cast<uint32_t>((uint64_t{1} << width) - 1);
}

}  // namespace texsim::datapath
