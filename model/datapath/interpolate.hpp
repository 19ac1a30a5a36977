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

// The largest magnitude and the scale of a coordinate in a SampleRequest.
struct CoordinateRange {
  float limit = 0;
  float scale = 0;
  bool repeats = false;  // reduced modulo 2 first
};

// Clamps so that NaN gives `low`.
inline float clamp_or_low(float value, float low, float high) {
  return value > low ? (value < high ? value : high) : low;
}

uint32_t depth_from_unit(float z);
Rgba8 colour_at(const ColourPlanes& planes, float x, float y, float w);

CoordinateRange coordinate_range(const Sampler& sampler, uint32_t dimension);
// How many texels of level 0 one unit of a coordinate spans.
float texels_per_unit(const Sampler& sampler, uint32_t dimension);
SampleRequest request_at(const Sampler& sampler, const TexturePlanes& planes, float x, float y);

}  // namespace texsim::datapath
