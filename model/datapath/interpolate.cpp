#include "texsim/datapath/interpolate.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "texsim/datapath/stencil.hpp"
#include "texsim/datapath/wrap.hpp"

namespace texsim::datapath {
namespace {

// A value with its screen-space derivatives.
struct Sloped {
  float value = 0;
  float per_x = 0;
  float per_y = 0;

  Sloped times(float factor) const { return {value * factor, per_x * factor, per_y * factor}; }
};

Sloped sloped_at(const Plane& plane, float x, float y) {
  return {plane.at(x, y), plane.per_x, plane.per_y};
}

Sloped quotient(Sloped numerator, Sloped denominator) {
  const float inverse = 1.0F / denominator.value;
  const float value = numerator.value * inverse;
  return {value, (numerator.per_x - value * denominator.per_x) * inverse,
          (numerator.per_y - value * denominator.per_y) * inverse};
}

int32_t nearest(float value) { return static_cast<int32_t>(std::lrint(value)); }

int32_t to_fixed(float coordinate, const CoordinateRule& rule) {
  if (rule.repeats) coordinate -= 2.0F * std::floor(coordinate * 0.5F);
  return nearest(clamp_or_low(coordinate, -rule.limit, rule.limit) * rule.scale);
}

// Compared as integers, which orders NaN too.
uint32_t larger_magnitude_bits(float a, float b) {
  return std::max(std::bit_cast<uint32_t>(std::fabs(a)), std::bit_cast<uint32_t>(std::fabs(b)));
}

SampleRequest make_request(const Sampler& sampler, const std::array<Sloped, 3>& coordinate,
                           uint32_t dimensions) {
  std::array<int32_t, 3> fixed = {};
  float along_x = 0;
  float along_y = 0;
  for (uint32_t dimension = 0; dimension < dimensions; ++dimension) {
    const CoordinateRule rule = coordinate_rule(sampler, dimension);
    fixed[dimension] = to_fixed(coordinate[dimension].value, rule);
    const Sloped texels = coordinate[dimension].times(rule.texels_per_unit);
    along_x += texels.per_x * texels.per_x;
    along_y += texels.per_y * texels.per_y;
  }
  return {fixed[0], fixed[1], fixed[2], larger_magnitude_bits(along_x, along_y)};
}

// Which components of the direction become a face's s and t, and with what signs.
struct CubeFace {
  uint32_t s_axis;
  float s_sign;
  uint32_t t_axis;
  float t_sign;
};
constexpr std::array<CubeFace, kCubeFaces> kFaces = {
    {{2, -1, 1, -1}, {2, 1, 1, -1}, {0, 1, 2, 1}, {0, 1, 2, -1}, {0, 1, 1, -1}, {0, -1, 1, -1}}};

// s, t and r after their division: by q, or for a cube map by the major axis.
struct Projected {
  std::array<Sloped, 3> coordinate;
  uint32_t face = 0;
};

Projected on_cube(const std::array<Sloped, 3>& direction) {
  uint32_t major = 0;
  for (uint32_t axis = 1; axis < 3; ++axis) {
    if (std::fabs(direction[axis].value) > std::fabs(direction[major].value)) major = axis;
  }
  const bool negative = direction[major].value < 0;
  const uint32_t face = 2 * major + (negative ? 1 : 0);
  const auto project = [&](uint32_t axis, float sign) {
    Sloped result =
        quotient(direction[axis].times(sign), direction[major].times(negative ? -2 : 2));
    result.value += 0.5F;
    return result;
  };
  const CubeFace& rule = kFaces[face];
  return {{project(rule.s_axis, rule.s_sign), project(rule.t_axis, rule.t_sign), {}}, face};
}

Projected projected(const Sampler& sampler, const TexturePlanes& planes, float x, float y) {
  std::array<Sloped, 3> coordinate = {sloped_at(planes[0], x, y), sloped_at(planes[1], x, y),
                                      sloped_at(planes[2], x, y)};
  if (sampler.kind == TextureKind::kCube) return on_cube(coordinate);
  const Sloped q = sloped_at(planes[3], x, y);
  for (Sloped& value : coordinate) value = quotient(value, q);
  return {coordinate};
}

}  // namespace

uint32_t depth_from_unit(float z) {
  return nearest(clamp_or_low(z, 0, 1) * static_cast<float>(kMaxDepth));
}

Rgba8 colour_at(const ColourPlanes& planes, float x, float y, float w) {
  if (planes.flat) return planes.flat_colour;
  Rgba8 colour;
  for (size_t i = 0; i < kRgbaChannels.size(); ++i) {
    colour.*kRgbaChannels[i] = nearest(clamp_or_low(planes.channel[i].at(x, y) * w, 0, 255));
  }
  return colour;
}

SampleRequest request_at(const Sampler& sampler, const TexturePlanes& planes, float x, float y) {
  const Projected at = projected(sampler, planes, x, y);
  SampleRequest request = make_request(sampler, at.coordinate, dimensions_of(sampler.kind));
  if (sampler.kind == TextureKind::kCube) {
    request.r = static_cast<int32_t>(at.face);
  } else if (sampler.compare_depth != 0 && sampler.kind != TextureKind::k3D) {
    request.r = static_cast<int32_t>(depth_from_unit(at.coordinate[2].value));
  }
  return request;
}

Slopes slopes_at(const Sampler& sampler, const TexturePlanes& planes, float x, float y) {
  const auto [s, t, r] = projected(sampler, planes, x, y).coordinate;
  return {{s.per_x, t.per_x}, {s.per_y, t.per_y}};
}

}  // namespace texsim::datapath
