// Every texture of the scene, painted by formula.
#pragma once

#include <glm/glm.hpp>
#include <vector>

namespace atrium {

enum Material {
  kSandstone,
  kMarble,
  kMosaic,
  kCoffers,
  kBanner,
  kGlass,
  kFloor,
  kSky,
  kGlow,
  kMaterialCount
};

struct Image {
  int width;
  int height;
  std::vector<glm::vec3> texels;

  Image(int columns, int rows) : width(columns), height(rows), texels(columns * rows) {}
  glm::vec3& at(int x, int y) { return texels[y * width + x]; }
  const glm::vec3& at(int x, int y) const { return texels[y * width + x]; }
};

Image paint(Material material);

/// The next smaller level of a mipmap.
Image halve(const Image& image);

}  // namespace atrium
