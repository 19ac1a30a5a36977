#include "texsim/datapath/anisotropy.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace texsim::datapath {
namespace {

// A probe may cover this much more than its share. Otherwise the least rounding error would double
// the cost of a surface that faces the eye.
constexpr float kSlack = 0.125F;

float squared(float value) { return value * value; }

}  // namespace

AnisotropicRequest spread_probes(const Sampler& sampler, uint32_t max_anisotropy,
                                 const SampleRequest& request, const Slopes& slopes) {
  const CoordinateRule s = coordinate_rule(sampler, 0);
  const CoordinateRule t = coordinate_rule(sampler, 1);
  const auto squared_texels = [&](Slopes::Step step) {
    return squared(step.s * s.texels_per_unit) + squared(step.t * t.texels_per_unit);
  };
  const float along_x = squared_texels(slopes.per_x);
  const float along_y = squared_texels(slopes.per_y);
  if (!std::isfinite(along_x) || !std::isfinite(along_y)) return {request, {}};

  const float major = std::max(along_x, along_y);
  const float minor = std::min(along_x, along_y);
  // Probes that lie closer together than a texel would add nothing.
  const float covered = std::max(minor, 1.0F);
  uint32_t probes = 1;
  while (probes < max_anisotropy && squared(static_cast<float>(probes) + kSlack) * covered < major)
    ++probes;
  if (probes == 1) return {request, {}};

  const auto count = static_cast<float>(probes);
  const auto half_step = [&](float change, const CoordinateRule& rule) {
    const float fixed = clamp_or_low(change, -rule.limit, rule.limit) * rule.scale;
    return static_cast<int32_t>(std::lrint(fixed / (2 * count)));
  };
  const Slopes::Step longer = along_x >= along_y ? slopes.per_x : slopes.per_y;
  SampleRequest centre = request;
  centre.rho_squared = std::bit_cast<uint32_t>(std::max(minor, major / squared(count)));
  return {centre, {probes, half_step(longer.s, s), half_step(longer.t, t)}};
}

}  // namespace texsim::datapath
