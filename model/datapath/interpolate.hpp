#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/texture.hpp"

// From a primitive's plane equations to a fragment's values. All arithmetic is binary32, in the
// order written, so that any other implementation can match it bit for bit.
namespace texsim::datapath {

// x and y count pixels from an origin near the primitive, which keeps the terms small.
struct Plane {
  float at_origin = 0;
  float per_x = 0;
  float per_y = 0;

  float at(float x, float y) const { return (at_origin + per_x * x) + per_y * y; }
};

// Channels from 0 to 255, divided by w.
struct ColourPlanes {
  bool flat = true;
  Rgba8 flat_colour;
  std::array<Plane, 4> channel;
};

// s, t, r and q, divided by w.
using TexturePlanes = std::array<Plane, 4>;

// How a texture coordinate becomes a field of a SampleRequest.
struct CoordinateRule {
  bool repeats = false;  // reduced modulo 2 first
  float limit = 0;
  float scale = 0;
  float texels_per_unit = 0;  // at level 0
};

inline CoordinateRule coordinate_rule(const Sampler& sampler, uint32_t dimension) {
  if (sampler.kind == TextureKind::kRectangle)
    return {false, 2 * kMaxTextureSize, 1 << kTexelBits, 1};
  const Wrap wrap = sampler.wrap[dimension];
  const std::array sides = {sampler.size.width, sampler.size.height, sampler.size.depth};
  return {wrap == Wrap::kRepeat || wrap == Wrap::kMirroredRepeat, 2, 1 << kCoordinateBits,
          static_cast<float>(sides[dimension])};
}

// How s and t change from a pixel to the next; for a cube map, on the fragment's face.
struct Slopes {
  struct Step {
    float s = 0;
    float t = 0;
  };
  Step per_x;
  Step per_y;
};

// Clamps so that NaN gives `low`.
inline float clamp_or_low(float value, float low, float high) {
  return value > low ? (value < high ? value : high) : low;
}

uint32_t depth_from_unit(float z);
Rgba8 colour_at(const ColourPlanes& planes, float x, float y, float w);
SampleRequest request_at(const Sampler& sampler, const TexturePlanes& planes, float x, float y);
Slopes slopes_at(const Sampler& sampler, const TexturePlanes& planes, float x, float y);

}  // namespace texsim::datapath
