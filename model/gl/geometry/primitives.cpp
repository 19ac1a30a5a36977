#include "texsim/gl/geometry/primitives.hpp"

#include <cmath>
#include <glm/geometric.hpp>
#include <utility>

#include "texsim/gl/state/choices.hpp"
#include "texsim/gl/state/registers.hpp"

namespace texsim::gl {
namespace {

glm::dvec3 position(const Corner& corner) {
  const packet::Vertex& window = corner.vertex->window;
  return {window.x, window.y, window.z};
}

// In window coordinates. Its z is twice the area, and positive for a counter-clockwise polygon.
glm::dvec3 normal_of(std::span<const Corner> polygon) {
  const glm::dvec3 origin = position(polygon[0]);
  glm::dvec3 normal(0);
  for (size_t i = 2; i < polygon.size(); ++i) {
    normal += glm::cross(position(polygon[i - 1]) - origin, position(polygon[i]) - origin);
  }
  return normal;
}

}  // namespace

Primitives::Shading Primitives::shading(const Vertex& provoking) const {
  return {state_.lighting.shade_model == GL_FLAT ? &provoking : nullptr};
}

void Primitives::reset_stencil(bool has_planes) {
  two_sided_stencil_ = has_planes && state_.enabled[kStencilTest] &&
                       state_.stencil_for(kFront) != state_.stencil_for(kBack);
  stencil_side_ = kFront;
}

void Primitives::select_stencil(Side side) {
  if (!two_sided_stencil_ || std::exchange(stencil_side_, side) == side) return;
  packet::Registers registers = commands_.registers();
  set_stencil(state_.stencil_for(side), registers.fragment.depth_stencil);
  commands_.set_registers(registers);
}

void Primitives::point(const Vertex& vertex) {
  if (vertex.outside == 0) send_point(vertex, {});
}

void Primitives::line(const Vertex& a, const Vertex& b) {
  const Vertex* from = &a;
  const Vertex* to = &b;
  if (clipper_.clip_line(from, to)) send_line(*from, *to, shading(b));
}

void Primitives::triangle(std::span<const Corner, 3> corners, const Vertex& provoking) {
  const std::span<const Corner> polygon = clipper_.clip_triangle(corners);
  if (polygon.empty()) return;

  const PolygonGroup& group = state_.polygon;
  const double area = normal_of(polygon).z;
  const Side side = (group.front_face == GL_CCW ? area : -area) > 0 ? kFront : kBack;
  if (state_.enabled[kCullFace] && face_includes(group.cull_face, side)) return;

  if (feedback_.mode == GL_RENDER) select_stencil(side);
  const GLenum mode = group.mode[side];
  Shading shaded = shading(provoking);
  if (state_.enabled[kLighting] && state_.lighting.two_side) shaded.side = side;
  if (state_.enabled[kOffsetPoint + (mode - GL_POINT)]) shaded.depth_offset = depth_offset(polygon);

  if (mode == GL_FILL) return send_polygon(polygon, shaded);
  for (size_t i = 0; i < polygon.size(); ++i) {
    if (!polygon[i].edge) continue;
    if (mode == GL_POINT) {
      send_point(*polygon[i].vertex, shaded);
    } else {
      send_line(*polygon[i].vertex, *polygon[(i + 1) % polygon.size()].vertex, shaded);
    }
  }
}

float Primitives::depth_offset(std::span<const Corner> polygon) const {
  const glm::dvec3 normal = glm::abs(normal_of(polygon));
  const double slope = normal.z > 0 ? std::max(normal.x, normal.y) / normal.z : 0;
  const double offset =
      slope * state_.polygon.offset_factor + depth_unit_ * state_.polygon.offset_units;
  return static_cast<float>(bounded(offset, -1.0, 1.0));
}

packet::Vertex Primitives::shade(const Vertex& vertex, const Shading& shading) {
  packet::Vertex window = vertex.window;
  window.z += shading.depth_offset;
  if (shading.flat != nullptr || shading.side == kBack) {
    window.colour = to_rgba8(shading.source(vertex).color[shading.side]);
    window.secondary = to_rgba8(shading.source(vertex).secondary[shading.side]);
  }
  return window;
}

void Primitives::report(const Vertex& vertex, const Shading& shading) {
  feedback_.report_vertex(vertex, shading.source(vertex).color[shading.side]);
}

void Primitives::send_point(const Vertex& vertex, const Shading& shading) {
  if (feedback_.mode != GL_RENDER) {
    feedback_.report_number(GL_POINT_TOKEN);
    return report(vertex, shading);
  }
  commands_.point({transform_.format().bits | packet::VertexFormat::kPointSize},
                  shade(vertex, shading));
}

void Primitives::send_line(const Vertex& a, const Vertex& b, const Shading& shading) {
  const bool restarts = std::exchange(stipple_restarts_, false);
  if (feedback_.mode != GL_RENDER) {
    feedback_.report_number(restarts ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN);
    report(a, shading);
    return report(b, shading);
  }
  if (restarts && state_.enabled[kLineStipple]) commands_.send(packet::ResetStipple{});
  commands_.line(transform_.format(), shade(a, shading), shade(b, shading));
}

void Primitives::send_polygon(std::span<const Corner> polygon, const Shading& shading) {
  if (feedback_.mode != GL_RENDER) {
    feedback_.report_number(GL_POLYGON_TOKEN);
    feedback_.report_number(polygon.size());
    for (const Corner& corner : polygon) report(*corner.vertex, shading);
    return;
  }
  const packet::Vertex first = shade(*polygon[0].vertex, shading);
  for (size_t i = 2; i < polygon.size(); ++i) {
    commands_.triangle(transform_.format(), first, shade(*polygon[i - 1].vertex, shading),
                       shade(*polygon[i].vertex, shading));
  }
}

}  // namespace texsim::gl
