// Images, and the formulas that the scenes paint them with.
#pragma once

#include <glm/glm.hpp>
#include <vector>

namespace scene {

struct Image {
  int width;
  int height;
  std::vector<glm::vec3> texels;

  Image(int columns, int rows) : width(columns), height(rows), texels(columns * rows) {}
  glm::vec3& at(int x, int y) { return texels[y * width + x]; }
  const glm::vec3& at(int x, int y) const { return texels[y * width + x]; }
};

/// The next smaller level of a mipmap.
Image halve(const Image& image);

/// Between 0 and 1, and always the same for one cell.
float random_at(glm::ivec2 cell);

/// Fractal value noise between 0 and 1 that repeats with the unit square.
float noise(glm::vec2 p, int cells, int octaves);

/// Few distinct shades keep a capture small.
float in_steps(float value, float steps);

}  // namespace scene
