#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/interpolate.hpp"

// An anisotropic sample is the mean of ordinary samples, the probes, which lie in a row along the
// longer of a pixel's two steps through the texture.
namespace texsim::datapath {

// What the rasteriser adds to a SampleRequest.
struct ProbeRow {
  uint32_t probes = 1;
  int32_t half_step_s = 0;  // half of the way from one probe to the next, in the units of s and t
  int32_t half_step_t = 0;
};

struct AnisotropicRequest {
  SampleRequest centre;  // with the rho_squared of one probe
  ProbeRow row;

  SampleRequest probe(uint32_t index) const {
    const auto half_steps = static_cast<int32_t>(2 * index + 1 - row.probes);
    return {centre.s + half_steps * row.half_step_s, centre.t + half_steps * row.half_step_t,
            centre.r, centre.rho_squared};
  }
};

// Only a texture of two dimensions takes probes.
constexpr bool takes_probes(const Sampler& sampler, uint32_t max_anisotropy) {
  return max_anisotropy > 1 && dimensions_of(sampler.kind) == 2;
}

// `request` is the fragment's request_at(), and `slopes` its slopes_at().
AnisotropicRequest spread_probes(const Sampler& sampler, uint32_t max_anisotropy,
                                 const SampleRequest& request, const Slopes& slopes);

class ProbeSum {
 public:
  void add(Rgba8 colour) {
    for (size_t i = 0; i < sums_.size(); ++i) sums_[i] += colour.*kRgbaChannels[i];
  }

  Rgba8 mean(uint32_t probes) const {
    Rgba8 colour;
    for (size_t i = 0; i < sums_.size(); ++i)
      colour.*kRgbaChannels[i] = (sums_[i] + probes / 2) / probes;
    return colour;
  }

 private:
  std::array<uint16_t, 4> sums_ = {};
};

}  // namespace texsim::datapath
