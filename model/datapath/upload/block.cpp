#include "texsim/datapath/upload/block.hpp"

#include <algorithm>

#include "texsim/datapath/upload/number.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::datapath {
namespace {

uint64_t load_half(const uint8_t* block) { return load<uint64_t>(block); }

template <unsigned kShift, unsigned kWidth>
uint8_t mix(uint32_t first, uint32_t second, unsigned sixths) {
  const auto end = [](uint32_t rgb) {
    return unorm_to_8(rgb >> kShift & all_ones(kWidth), kWidth);
  };
  return (end(first) * (6 - sixths) + end(second) * sixths) / 6;
}

// Two ends and a 3-bit code per texel: DXT5's alpha and RGTC's channels.
int ramp(int first, int second, int lowest, int highest, uint64_t half, unsigned texel) {
  const int code = half >> (16 + 3 * texel) & 7;
  const int steps = first > second ? 7 : 5;
  if (code > steps) return code == 6 ? lowest : highest;
  const int step = code == 0 ? 0 : code == 1 ? steps : code - 1;
  return (std::max(first, lowest) * (steps - step) + std::max(second, lowest) * step) / steps;
}

uint8_t unsigned_ramp(const uint8_t* block, unsigned texel) {
  return ramp(block[0], block[1], 0, 255, load_half(block), texel);
}

// Two 5:6:5 ends and a 2-bit code per texel.
Rgba8 colour(const uint8_t* block, unsigned texel, bool may_have_three) {
  const uint64_t half = load_half(block);
  const uint32_t first = half & 0xFFFF;
  const uint32_t second = half >> 16 & 0xFFFF;
  const unsigned code = half >> (32 + 2 * texel) & 3;
  const bool three = may_have_three && first <= second;
  if (three && code == 3) return {0, 0, 0, 0};

  // Sixths of the way to the second end serve halves and thirds alike.
  static constexpr unsigned kSixths[2][4] = {{0, 6, 2, 4}, {0, 6, 3}};
  const unsigned sixths = kSixths[three ? 1 : 0][code];
  return {mix<11, 5>(first, second, sixths), mix<5, 6>(first, second, sixths),
          mix<0, 5>(first, second, sixths), 255};
}

}  // namespace

Rgba8 decode_block(const StorageFormat& format, const uint8_t* block, unsigned texel) {
  if (format.encoding == Encoding::kRgtc) {
    const bool green = format.base == BaseFormat::kRg;
    return {unsigned_ramp(block, texel),
            green ? unsigned_ramp(block + kHalfBlockBytes, texel) : uint8_t{0}, 0, 255};
  }
  if (format.encoding == Encoding::kDxt1) {
    Rgba8 result = colour(block, texel, true);
    if (format.base == BaseFormat::kRgb) result.a = 255;
    return result;
  }
  Rgba8 result = colour(block + kHalfBlockBytes, texel, false);
  result.a = format.encoding == Encoding::kDxt3 ? unorm_to_8(load_half(block) >> 4 * texel & 15, 4)
                                                : unsigned_ramp(block, texel);
  return result;
}

int decode_signed_ramp(const uint8_t* block, unsigned texel) {
  return ramp(sign_extend(block[0], 8), sign_extend(block[1], 8), -127, 127, load_half(block),
              texel);
}

}  // namespace texsim::datapath
