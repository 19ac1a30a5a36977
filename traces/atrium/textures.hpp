// Every texture of the scene, painted by formula.
#pragma once

#include "common/image.hpp"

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

using scene::Image;

Image paint(Material material);

}  // namespace atrium
