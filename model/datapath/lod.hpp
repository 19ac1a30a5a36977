#pragma once

#include <cstdint>

#include "texsim/datapath/sampler.hpp"

namespace texsim::datapath {

// Blend weights count 256ths, of which a board keeps its top `filter.fraction_bits` bits.
inline constexpr uint32_t kWeightBits = 8;

inline constexpr int32_t kLogMantissaBits = 10;
inline constexpr int32_t kLogCorrection = 355;  // 0.3466 in 1024ths

// log2(rho) in 256ths, from the binary32 bits of rho squared. A parabola corrects the mantissa:
// log2(1 + m) is m + 0.3466 m (1 - m) to within 0.008.
constexpr int32_t level_of_detail(uint32_t rho_squared) {
  constexpr int32_t kOne = 1 << kLogMantissaBits;
  const auto biased = static_cast<int32_t>((rho_squared & 0x7FFFFFFF) >> (23 - kLogMantissaBits));
  const int32_t mantissa = biased & (kOne - 1);
  const int32_t correction = (mantissa * (kOne - mantissa) * kLogCorrection) >> 20;
  return (biased - 127 * kOne + correction) >> 3;
}

struct LevelChoice {
  uint32_t level = 0;
  uint32_t weight = 0;  // of level + 1, which is not read when this is 0
  Filter filter = Filter::kNearest;
};

// The level of detail up to which a texture is magnified.
constexpr int32_t magnification_limit(const Sampler& sampler) {
  // GL moves the switch-over so that a minified texture never looks sharper than a magnified one.
  const bool late = sampler.magnify == Filter::kLinear && sampler.minify == Filter::kNearest &&
                    sampler.mip != MipFilter::kNone;
  return late ? kLodOne / 2 : 0;
}

LevelChoice choose_levels(const Sampler& sampler, uint32_t rho_squared, uint32_t fraction_bits);

}  // namespace texsim::datapath
