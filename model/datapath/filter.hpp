#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/sampler.hpp"

namespace texsim::datapath {

// `weight` 256ths of the way from a to b, rounded.
constexpr Rgba8 lerp(Rgba8 a, Rgba8 b, uint32_t weight) {
  Rgba8 result;
  for (const auto channel : kRgbaChannels) {
    result.*channel = (a.*channel * (256 - weight) + b.*channel * weight + 128) >> 8;
  }
  return result;
}

// The corners are lower left, lower right, upper left and upper right.
constexpr Rgba8 bilinear(const std::array<Rgba8, 4>& corner, uint32_t s_weight, uint32_t t_weight) {
  return lerp(lerp(corner[0], corner[1], s_weight), lerp(corner[2], corner[3], s_weight), t_weight);
}

constexpr Rgba8 swizzled(Rgba8 colour, const std::array<Swizzle, 4>& swizzle) {
  const std::array<uint8_t, 6> choices = {colour.r, colour.g, colour.b, colour.a, 0, 255};
  const auto pick = [&](size_t channel) { return choices[static_cast<size_t>(swizzle[channel])]; };
  return {pick(0), pick(1), pick(2), pick(3)};
}

}  // namespace texsim::datapath
