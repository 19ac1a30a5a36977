#pragma once

#include <span>

#include "texsim/gl/geometry/transform.hpp"

namespace texsim::gl {

// A polygon's corner, and whether the edge that leaves it is a boundary.
struct Corner {
  const Vertex* vertex;
  bool edge;
};

// Cuts primitives to the view volume and the user's planes. What it returns is projected, and
// valid until its next call.
class Clipper {
 public:
  explicit Clipper(const Transform& transform) : transform_(transform) {}

  // False if nothing is left.
  bool clip_line(const Vertex*& a, const Vertex*& b);
  // Empty if nothing is left.
  std::span<const Corner> clip_triangle(std::span<const Corner, 3> triangle);

 private:
  // A plane adds one corner to a convex polygon, and makes two vertices. Rounding can break
  // convexity, so there is room to spare, and a polygon that needs still more is dropped.
  static constexpr size_t kCapacity = 4 * kClipPlanes;

  const Vertex* between(const Vertex& from, const Vertex& to, double fraction);
  size_t cut(unsigned plane, std::span<const Corner> in, Corner* out);
  bool project(const Vertex* vertex);

  const Transform& transform_;
  Vertex made_[kCapacity];
  size_t made_count_ = 0;
  Corner corners_[2][kCapacity] = {};
};

}  // namespace texsim::gl
