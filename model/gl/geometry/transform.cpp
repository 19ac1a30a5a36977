#include "texsim/gl/geometry/transform.hpp"

#include <bit>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "texsim/gl/geometry/lighting.hpp"
#include "texsim/gl/state/choices.hpp"

namespace texsim::gl {

using packet::VertexFormat;

void Transform::configure(uint32_t coordinates, bool everything) {
  const auto& enabled = state_.enabled;
  const bool lit = enabled[kLighting];
  object_to_clip_ = matrices_.projection.top() * matrices_.modelview.top();

  const auto& [box, range] = state_.viewport;
  window_scale_ = Vec3(box.width, box.height, range[1] - range[0]) * 0.5F;
  window_centre_ = Vec3(box.x, box.y, range[0]) + window_scale_;

  user_planes_ = 0;
  for (unsigned i = 0; i < kMaxClipPlanes; ++i) {
    if (enabled[kClipPlane0 + i]) user_planes_ |= 1U << (kFrustumPlanes + i);
  }
  attenuates_points_ = state_.point.attenuation != Vec3(1, 0, 0);
  needs_normal_ = lit;
  needs_eye_ = everything || lit || enabled[kFog] || attenuates_points_ || user_planes_ != 0;

  format_ = {coordinates};
  attributes_used_ = 1U << kPosition | 1U << kEdgeFlag;
  if (!lit || enabled[kColorMaterial]) attributes_used_ |= 1U << kColor;
  if (lit ? state_.lighting.color_control != GL_SINGLE_COLOR : enabled[kColorSum]) {
    format_.bits |= VertexFormat::kSecondary;
    attributes_used_ |= 1U << kSecondaryColor;
  }
  if (enabled[kFog]) format_.bits |= VertexFormat::kFog;
  if (enabled[kFog] && state_.fog.source == GL_FOG_COORD) attributes_used_ |= 1U << kFogCoord;
  configure_units(everything ? ~0U : coordinates);
  if (needs_normal_) configure_normals();
}

void Transform::configure_units(uint32_t coordinates) {
  unit_count_ = 0;
  for (unsigned index = 0; index < kMaxTextureUnits; ++index) {
    if ((coordinates & VertexFormat::texture_st(index)) == 0) continue;
    Unit& unit = units_[unit_count_++];
    unit = {index, false, matrices_.texture[index].top() != Matrix(1)};
    attributes_used_ |= 1U << (kTexCoord0 + index);
    for (unsigned i = 0; i < 4; ++i) {
      if (!state_.enabled[kTexGen0 + 4 * index + i]) continue;
      unit.generates = needs_eye_ = true;
      const GLenum mode = state_.texture.unit[index].coordinate[i].mode;
      needs_normal_ |= !one_of(mode, {GL_OBJECT_LINEAR, GL_EYE_LINEAR});
    }
  }
}

void Transform::configure_normals() {
  attributes_used_ |= 1U << kNormal;
  // The determinant of a small or large scale does not fit a float.
  const glm::dmat3 modelview{glm::mat3(matrices_.modelview.top())};
  // GL leaves a singular matrix undefined. Leaving normals alone keeps flattened objects lit.
  glm::dmat3 for_normals =
      glm::determinant(modelview) != 0 ? glm::transpose(glm::inverse(modelview)) : glm::dmat3(1);
  if (state_.enabled[kRescaleNormal]) for_normals /= glm::length(for_normals[2]);
  normal_matrix_ = for_normals;
}

void Transform::process(const VertexAttributes& in, Vertex& out) {
  out.clip = object_to_clip_ * in[kPosition];
  if (needs_eye_) out.eye = matrices_.modelview.top() * in[kPosition];
  Vec3 normal(0);
  if (needs_normal_) {
    normal = normal_matrix_ * Vec3(in[kNormal]);
    if (state_.enabled[kNormalize]) normal = unit_vector(normal);
  }

  if (state_.enabled[kLighting]) {
    light_vertex(state_, normal, in[kColor], out);
  } else {
    out.color[kFront] = bounded(in[kColor], 0, 1);
    out.secondary[kFront] = bounded(in[kSecondaryColor], 0, 1);
  }

  for (const Unit& unit : std::span(units_, unit_count_)) {
    Vec4 st =
        unit.generates ? generate(unit.index, in, out.eye, normal) : in[kTexCoord0 + unit.index];
    if (unit.has_matrix) st = matrices_.texture[unit.index].top() * st;
    if (st.q != 1) format_.bits |= VertexFormat::texture_q(unit.index);
    out.window.texture[unit.index] = {st.x, st.y, st.z, st.w};
  }

  // The depth keeps its sign so that it can be interpolated through the eye plane.
  out.window.fog = state_.fog.source == GL_FOG_COORD ? in[kFogCoord].x : -out.eye.z;
  out.window.point_size = point_size(out.eye);
  out.edge = in[kEdgeFlag].x != 0;
  out.outside = classify(out);
  if (out.outside == 0) project(out);
}

Vec4 Transform::generate(unsigned unit, const VertexAttributes& in, const Vec4& eye,
                         const Vec3& normal) const {
  const Vec3 reflection = needs_normal_ ? glm::reflect(unit_vector(eye), normal) : Vec3(0);
  Vec4 result = in[kTexCoord0 + unit];
  for (int i = 0; i < 4; ++i) {
    if (!state_.enabled[kTexGen0 + 4 * unit + i]) continue;
    const TexGen& generator = state_.texture.unit[unit].coordinate[i];
    switch (generator.mode) {
      case GL_OBJECT_LINEAR: result[i] = glm::dot(generator.object_plane, in[kPosition]); break;
      case GL_EYE_LINEAR: result[i] = glm::dot(generator.eye_plane, eye); break;
      case GL_SPHERE_MAP: result[i] = unit_vector(reflection + Vec3(0, 0, 1))[i] / 2 + 0.5F; break;
      case GL_REFLECTION_MAP: result[i] = reflection[i]; break;
      default: result[i] = normal[i];
    }
  }
  return result;
}

float Transform::point_size(const Vec4& eye) const {
  const PointGroup& point = state_.point;
  float size = point.size;
  if (attenuates_points_) {
    const float distance = std::abs(eye.z);  // as drivers approximate it
    size /= std::sqrt(glm::dot(point.attenuation, Vec3(1, distance, distance * distance)));
  }
  return bounded(bounded(size, point.min_size, point.max_size), 0.0F, packet::kMaxPointSize);
}

double Transform::plane_distance(unsigned plane, const Vertex& vertex) const {
  if (plane >= kFrustumPlanes) {
    return glm::dot(glm::dvec4(state_.transform.clip_plane[plane - kFrustumPlanes]),
                    glm::dvec4(vertex.eye));
  }
  const double coordinate = vertex.clip[static_cast<int>(plane / 2)];
  return vertex.clip.w + (plane % 2 == 0 ? coordinate : -coordinate);
}

uint32_t Transform::classify(const Vertex& vertex) const {
  const Vec4& clip = vertex.clip;
  if (!std::isfinite(clip.x + clip.y + clip.z + clip.w)) return kNotFinite;
  uint32_t outside = 0;
  for (int axis = 0; axis < 3; ++axis) {
    outside |= (clip[axis] < -clip.w ? 1U : 0U) << (2 * axis);
    outside |= (clip[axis] > clip.w ? 2U : 0U) << (2 * axis);
  }
  for (uint32_t planes = user_planes_; planes != 0; planes &= planes - 1) {
    const unsigned plane = std::countr_zero(planes);
    const double distance = plane_distance(plane, vertex);
    if (!std::isfinite(distance)) return kNotFinite;
    if (distance < 0) outside |= 1U << plane;
  }
  // Only the origin of clip space is inside with w = 0, and it has no place in the window.
  return outside == 0 && clip.w < std::numeric_limits<float>::min() ? kNotFinite : outside;
}

void Transform::project(Vertex& vertex) const {
  packet::Vertex& window = vertex.window;
  window.inverse_w = 1 / vertex.clip.w;
  // Rounding can leave a clipped vertex slightly outside.
  const Vec3 device(bounded(vertex.clip * window.inverse_w, -1, 1));
  const Vec3 position = device * window_scale_ + window_centre_;
  window.x = position.x;
  window.y = position.y;
  window.z = position.z;
  window.colour = to_rgba8(vertex.color[kFront]);
  if (format_.has(VertexFormat::kSecondary)) window.secondary = to_rgba8(vertex.secondary[kFront]);
}

}  // namespace texsim::gl
