#pragma once

#include <array>

#include "texsim/gl/types.hpp"

namespace texsim::gl {

// Where pixel rectangles and bitmaps go, and the attributes that their fragments get.
struct RasterPosition {
  using Floats = std::array<float, 4>;

  bool valid = true;
  Floats window = {0, 0, 0, 1};  // x, y, depth in [0, 1], clip w
  float distance = 0;            // the fog coordinate
  Floats color = {1, 1, 1, 1};
  Floats secondary_color = {0, 0, 0, 1};
  std::array<Floats, kMaxTextureUnits> tex_coord = {
      {{0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}}};
};

}  // namespace texsim::gl
