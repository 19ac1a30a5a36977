#pragma once

#include "texsim/driver/command_stream.hpp"
#include "texsim/gl/geometry/clipper.hpp"
#include "texsim/gl/geometry/feedback.hpp"

namespace texsim::gl {

// Takes single primitives through clipping, culling, flat shading, polygon mode and offset, and on
// to the board or to selection and feedback.
class Primitives {
 public:
  Primitives(const Attributes& state, const Transform& transform, Feedback& feedback,
             driver::CommandStream& commands)
      : state_(state),
        transform_(transform),
        clipper_(transform),
        feedback_(feedback),
        commands_(commands) {}

  void point(const Vertex& vertex);
  void line(const Vertex& a, const Vertex& b);
  // `provoking` gives the colour of a flat-shaded triangle.
  void triangle(std::span<const Corner, 3> corners, const Vertex& provoking);
  // The board has one set of stencil registers, which a two-sided test rewrites as the facing
  // changes. Call before the registers are used for anything but the next triangle.
  void restore_stencil() { select_stencil(kFront); }
  // Call with fresh registers.
  void reset_stencil(bool has_planes);

  // False when the rest of a draw can change nothing, as in a frame that is skipped.
  bool needs_more() const {
    return commands_.needs_primitives() || feedback_.mode != GL_RENDER || two_sided_stencil_;
  }

  void restart_stipple() { stipple_restarts_ = true; }

  // The unit of polygon offset: two steps of the depth buffer, so that rounding cannot undo it.
  double depth_unit() const { return depth_unit_; }
  void set_depth_bits(unsigned bits) { depth_unit_ = 2.0 / (1U << bits); }

 private:
  // What a primitive changes in each of its vertices.
  struct Shading {
    const Vertex* flat = nullptr;
    Side side = kFront;
    float depth_offset = 0;

    const Vertex& source(const Vertex& vertex) const { return flat != nullptr ? *flat : vertex; }
  };

  void select_stencil(Side side);
  Shading shading(const Vertex& provoking) const;
  float depth_offset(std::span<const Corner> polygon) const;
  static packet::Vertex shade(const Vertex& vertex, const Shading& shading);
  void report(const Vertex& vertex, const Shading& shading);

  void send_point(const Vertex& vertex, const Shading& shading);
  void send_line(const Vertex& a, const Vertex& b, const Shading& shading);
  void send_polygon(std::span<const Corner> polygon, const Shading& shading);

  const Attributes& state_;
  const Transform& transform_;
  Clipper clipper_;
  Feedback& feedback_;
  driver::CommandStream& commands_;
  bool stipple_restarts_ = true;
  bool two_sided_stencil_ = false;
  Side stencil_side_ = kFront;
  double depth_unit_ = 0;
};

}  // namespace texsim::gl
