#include "texsim/datapath/wrap.hpp"

#include <algorithm>
#include <cstdlib>

#include "texsim/datapath/lod.hpp"

namespace texsim::datapath {

int32_t texel_position(int32_t coordinate, int32_t size, Wrap wrap) {
  constexpr int32_t kOne = 1 << kCoordinateBits;
  if (wrap == Wrap::kRepeat) coordinate &= kOne - 1;
  if (wrap == Wrap::kMirroredRepeat) {
    coordinate &= 2 * kOne - 1;
    coordinate = std::min(coordinate, 2 * kOne - coordinate);
  }
  if (mirrors_once(wrap)) coordinate = std::abs(coordinate);
  return static_cast<int32_t>((int64_t{coordinate} * size) >> (kCoordinateBits - kTexelBits));
}

Taps taps_at(int32_t position, int32_t size, Wrap wrap, Filter filter, uint32_t fraction_bits) {
  constexpr int32_t kHalfTexel = 1 << (kTexelBits - 1);
  const int32_t margin = after_mirror(wrap) == Wrap::kClampToBorder ? kHalfTexel : 0;
  const int32_t lowest = mirrors_once(wrap) ? kHalfTexel : -margin;
  position = std::clamp(position, lowest, (size << kTexelBits) + margin);

  if (filter == Filter::kNearest) {
    const int32_t texel = std::min(position >> kTexelBits, margin != 0 ? size : size - 1);
    return {texel, texel, 0};
  }

  const int32_t dropped = kTexelBits - static_cast<int32_t>(fraction_bits);
  const int32_t rounded = (position - kHalfTexel + (1 << (dropped - 1))) >> dropped;
  const int32_t first = rounded >> fraction_bits;
  const uint32_t weight = (rounded & ((1 << fraction_bits) - 1)) << (kWeightBits - fraction_bits);
  switch (after_mirror(wrap)) {
    case Wrap::kRepeat:
      return {first < 0 ? size - 1 : first, first + 1 >= size ? 0 : first + 1, weight};
    case Wrap::kClamp:
    case Wrap::kClampToBorder: return {first, std::min(first + 1, size), weight};
    default: return {std::max(first, 0), std::min(first + 1, size - 1), weight};
  }
}

}  // namespace texsim::datapath
