#include "texsim/datapath/lod.hpp"

#include <algorithm>

namespace texsim::datapath {

LevelChoice choose_levels(const Sampler& sampler, uint32_t rho_squared, uint32_t fraction_bits) {
  const int32_t biased = level_of_detail(rho_squared) + sampler.lod_bias;
  const int32_t lod = std::max(std::min(biased, sampler.max_lod), sampler.min_lod);
  if (lod <= magnification_limit(sampler)) return {0, 0, sampler.magnify};
  if (sampler.mip == MipFilter::kNone) return {0, 0, sampler.minify};

  const auto limited = std::min<uint32_t>(lod, (sampler.levels - 1) * kLodOne);
  if (sampler.mip == MipFilter::kNearest) {
    return {(limited + kLodOne / 2 - 1) / kLodOne, 0, sampler.minify};
  }
  const uint32_t dropped = kWeightBits - fraction_bits;
  return {limited / kLodOne, limited % kLodOne >> dropped << dropped, sampler.minify};
}

}  // namespace texsim::datapath
