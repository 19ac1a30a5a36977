#include "texsim/gl/geometry/lighting.hpp"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "texsim/gl/state/choices.hpp"

namespace texsim::gl {
namespace {

// How one light reaches a point.
struct Incidence {
  Vec3 to_light;
  float strength;  // attenuation times the spot factor
};

float spot_factor(const Light& light, const Vec3& to_light) {
  if (light.spot_cutoff == 180) return 1;
  const float cosine = -glm::dot(to_light, unit_vector(light.spot_direction));
  if (cosine < std::cos(glm::radians(light.spot_cutoff))) return 0;
  return std::pow(std::max(cosine, 0.0F), light.spot_exponent);
}

Incidence incidence(const Light& light, const Vec3& point) {
  if (light.position.w == 0) {
    const Vec3 to_light = unit_vector(light.position);
    return {to_light, spot_factor(light, to_light)};
  }
  // Programs do place lights past the square root of the largest float, and leave all three
  // attenuations at 0. An infinity here would turn the other lights' share into NaN too.
  constexpr double kLeastAttenuation = 1e-18;
  const glm::dvec3 offset =
      glm::dvec3(light.position) / double{light.position.w} - glm::dvec3(point);
  const double distance = glm::length(offset);
  const Vec3 to_light(distance > 0 ? offset / distance : offset);
  const double attenuation =
      glm::dot(glm::dvec3(light.attenuation), glm::dvec3(1, distance, distance * distance));
  return {to_light, static_cast<float>(spot_factor(light, to_light) /
                                       std::max(attenuation, kLeastAttenuation))};
}

void light_side(const Attributes& state, unsigned side, const Vec3& normal, const Vec4& color,
                Vertex& vertex) {
  const LightingGroup& lighting = state.lighting;
  Material material = lighting.material[side];
  if (state.enabled[kColorMaterial]) track_color(lighting, side, color, material);

  const Vec3 point = vertex.eye.w != 0 ? Vec3(vertex.eye) / vertex.eye.w : Vec3(vertex.eye);
  const Vec3 to_viewer = lighting.local_viewer ? -unit_vector(point) : Vec3(0, 0, 1);
  const bool shiny = Vec3(material.specular) != Vec3(0);
  Vec3 ambient(lighting.ambient);
  Vec3 diffuse(0);
  Vec3 specular(0);
  for (unsigned i = 0; i < kMaxLights; ++i) {
    if (!state.enabled[kLight0 + i]) continue;
    const Light& light = lighting.light[i];
    const auto [to_light, strength] = incidence(light, point);
    ambient += strength * Vec3(light.ambient);
    const float facing = glm::dot(normal, to_light);
    if (!(facing > 0)) continue;
    diffuse += strength * facing * Vec3(light.diffuse);
    if (!shiny) continue;
    const float highlight = std::max(glm::dot(normal, unit_vector(to_light + to_viewer)), 0.0F);
    specular += strength * std::pow(highlight, material.shininess) * Vec3(light.specular);
  }

  Vec3 primary =
      Vec3(material.emission) + ambient * Vec3(material.ambient) + diffuse * Vec3(material.diffuse);
  specular *= Vec3(material.specular);
  if (lighting.color_control == GL_SINGLE_COLOR) {
    primary += specular;
    specular = Vec3(0);
  }
  vertex.color[side] = bounded(Vec4(primary, material.diffuse.a), 0, 1);
  vertex.secondary[side] = bounded(Vec4(specular, 1), 0, 1);
}

}  // namespace

Vec3 unit_vector(const Vec3& v) {
  if (const float squared = glm::dot(v, v); std::isnormal(squared)) return v / std::sqrt(squared);
  const double length = glm::length(glm::dvec3(v));
  return length > 0 ? Vec3(glm::dvec3(v) / length) : v;
}

void track_color(const LightingGroup& lighting, unsigned side, const Vec4& color,
                 Material& material) {
  if (!face_includes(lighting.color_material_face, side)) return;
  switch (lighting.color_material_mode) {
    case GL_AMBIENT: material.ambient = color; break;
    case GL_DIFFUSE: material.diffuse = color; break;
    case GL_SPECULAR: material.specular = color; break;
    case GL_EMISSION: material.emission = color; break;
    default: material.ambient = material.diffuse = color;
  }
}

void track_current_color(Attributes& state) {
  if (!state.enabled[kColorMaterial]) return;
  for (const unsigned side : {kFront, kBack}) {
    track_color(state.lighting, side, state.current[kColor], state.lighting.material[side]);
  }
}

void light_vertex(const Attributes& state, const Vec3& normal, const Vec4& color, Vertex& vertex) {
  light_side(state, kFront, normal, color, vertex);
  if (state.lighting.two_side) light_side(state, kBack, -normal, color, vertex);
}

}  // namespace texsim::gl
