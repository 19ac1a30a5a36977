// Sun, sky and lanterns, baked into one texture that holds a rectangle for each patch.
#pragma once

#include <vector>

#include "building.hpp"

namespace atrium {

struct Lightmap {
  struct Chart {
    glm::ivec2 corner;
    glm::ivec2 size;
  };

  Image image{1024, 512};
  std::vector<Chart> charts;  ///< One for each patch.

  glm::vec2 coordinates(size_t patch, float u, float v) const;
};

Lightmap bake(const std::vector<Patch>& patches);

}  // namespace atrium
