#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "texsim/driver/texture/stored_image.hpp"

namespace texsim::driver {

// The texels of a level from `begin` up to `end`, on each axis.
struct TexelBox {
  std::array<uint32_t, 3> begin = {};
  std::array<uint32_t, 3> end = {};

  static TexelBox of(Offset at, Extent size) {
    return {{at.x, at.y, at.z}, {at.x + size.width, at.y + size.height, at.z + size.depth}};
  }

  Offset corner() const { return {begin[0], begin[1], begin[2]}; }
  Extent size() const { return {end[0] - begin[0], end[1] - begin[1], end[2] - begin[2]}; }

  bool overlaps(const TexelBox& other) const {
    for (size_t axis = 0; axis < begin.size(); ++axis) {
      if (begin[axis] >= other.end[axis] || other.begin[axis] >= end[axis]) return false;
    }
    return true;
  }

  void include(const TexelBox& other) {
    for (size_t axis = 0; axis < begin.size(); ++axis) {
      begin[axis] = std::min(begin[axis], other.begin[axis]);
      end[axis] = std::max(end[axis], other.end[axis]);
    }
  }

  // Widened so that it cuts through no compressed block of a level of this size.
  TexelBox whole_elements(const StorageFormat& format, Extent level) const {
    const uint32_t side = format.element_side();
    return {{begin[0] / side * side, begin[1] / side * side, begin[2]},
            {std::min(format.elements(end[0]) * side, level.width),
             std::min(format.elements(end[1]) * side, level.height), end[2]}};
  }
};

}  // namespace texsim::driver
