#pragma once

#include <array>
#include <cstddef>

#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

namespace texsim::driver {

// How a base format relates to RGBA. It keeps the slots that it shows in their own place, so
// luminance and intensity are kept in red.
struct BaseComponents {
  std::array<datapath::Swizzle, 4> shown;

  bool keeps(unsigned slot) const { return shown[slot] == datapath::kIdentitySwizzle[slot]; }
  bool supplies(unsigned slot) const { return shown[slot] < datapath::Swizzle::kZero; }

  // The kept slots of `stored`, spread over RGBA.
  template <typename T>
  std::array<T, 4> spread(const std::array<T, 4>& stored) const {
    const std::array<T, 6> sources = {stored[0], stored[1], stored[2], stored[3], 0, 1};
    std::array<T, 4> result{};
    for (unsigned slot = 0; slot < 4; ++slot)
      result[slot] = sources[static_cast<size_t>(shown[slot])];
    return result;
  }
};

inline BaseComponents components_of(datapath::BaseFormat base) {
  using enum datapath::Swizzle;
  static constexpr BaseComponents kRows[] = {
      {{kZero, kZero, kZero, kAlpha}},  // alpha
      {{kRed, kRed, kRed, kOne}},       // luminance
      {{kRed, kRed, kRed, kAlpha}},     // luminance-alpha
      {{kRed, kRed, kRed, kRed}},       // intensity
      {{kRed, kZero, kZero, kOne}},     // red
      {{kRed, kGreen, kZero, kOne}},    // RG
      {{kRed, kGreen, kBlue, kOne}},    // RGB
      {{kRed, kGreen, kBlue, kAlpha}},  // RGBA
      {{kRed, kRed, kRed, kOne}},       // depth
      {{kRed, kRed, kRed, kOne}},       // depth-stencil
      {{kRed, kZero, kZero, kOne}},     // index
  };
  return kRows[static_cast<size_t>(base)];
}

}  // namespace texsim::driver
