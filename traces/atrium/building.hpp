// The atrium's shape, in metres: x across the court, y up, z from the window towards the door.
#pragma once

#include <functional>
#include <glm/glm.hpp>
#include <vector>

#include "textures.hpp"

namespace atrium {

constexpr float kPi = 3.14159265F;
constexpr float kLength = 28;

/// A smooth piece of surface with one texture and one rectangle of the lightmap.
struct Patch {
  Material material;
  /// Maps the unit square to space. Seen from the front, u runs right and v up.
  std::function<glm::vec3(float u, float v)> position;
  std::function<glm::vec2(float u, float v)> texture;
  int columns = 1;  ///< Quads along u.
  int rows = 1;     ///< Quads along v.
};

std::vector<Patch> build_patches();
std::vector<glm::vec3> lantern_positions();

/// The distance from a point to the nearest masonry, for casting shadows.
float distance_to_masonry(glm::vec3 point);

}  // namespace atrium
