#pragma once

#include <algorithm>
#include <cstdint>

#include "texsim/driver/texture/stored_image.hpp"

namespace texsim::driver {

// The size `levels` further down a mip chain.
constexpr Extent halved(Extent size, uint32_t levels = 1) {
  return {std::max(size.width >> levels, 1U), std::max(size.height >> levels, 1U),
          std::max(size.depth >> levels, 1U)};
}

constexpr uint32_t longest_side(Extent size) {
  return std::max({size.width, size.height, size.depth});
}

// The format and size of one face of one mip level.
struct LevelShape {
  const StorageFormat* format = nullptr;
  Extent interior = {0, 0, 0};
  Extent border = {0, 0, 0};  // 0 or 1 on each axis
  // If set, the level stays on the host, and the board gets a translation into this format.
  const StorageFormat* sampled_as = nullptr;

  bool empty() const { return texel_count(interior) == 0; }
  Extent size() const {
    return {interior.width + 2 * border.width, interior.height + 2 * border.height,
            interior.depth + 2 * border.depth};
  }
  LevelShape resized(Extent new_interior) const {
    return {format, new_interior, border, sampled_as};
  }
  LevelShape on_board() const {
    return {sampled_as != nullptr ? sampled_as : format, interior, border};
  }
  datapath::LevelLayout layout(datapath::Tiling tiling) const {
    return {tiling, element_extent(*format, size()), format->bytes};
  }

  friend bool operator==(const LevelShape&, const LevelShape&) = default;
};

struct LevelKey {
  uint32_t level = 0;
  uint32_t face = 0;

  friend bool operator==(const LevelKey&, const LevelKey&) = default;
};

}  // namespace texsim::driver
