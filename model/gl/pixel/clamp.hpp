#pragma once

#include <array>

#include "texsim/gl/numbers.hpp"

namespace texsim::gl {

// NaN gives 0.
constexpr float clamped_unit(float value) { return value > 0 ? (value < 1 ? value : 1) : 0; }

inline std::array<float, 4> clamped_colour(const Numbers& values) {
  std::array<float, 4> colour = values.color();
  for (float& component : colour) component = clamped_unit(component);
  return colour;
}

}  // namespace texsim::gl
