// These loops have no branches, so that the compiler makes vector code of them. Highway includes
// this file again for each instruction set.
#include "texsim/board/kernels/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "texsim/board/timing/cache/batch_survey.cpp"

#include "texsim/board/timing/cache/batch_survey.hpp"

#include <algorithm>

#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {

// Counts the lookups of each fragment's footprint `index`, and adds to its differences.
static uint32_t survey_footprints(const SampleWork& samples, uint32_t index, uint32_t fragments,
                                  uint32_t line_mask, uint32_t* HWY_RESTRICT differences) {
  const uint32_t* a = samples.corner(index, 0);
  const uint32_t* b = samples.corner(index, 1);
  const uint32_t* c = samples.corner(index, 2);
  const uint32_t* d = samples.corner(index, 3);
  const uint8_t* counts = samples.footprint_counts;
  uint32_t lookups = 0;
  for (size_t i = 0; i < fragments; ++i) {
    const uint32_t line_a = a[i] & line_mask;
    const uint32_t line_b = b[i] & line_mask;
    const uint32_t line_c = c[i] & line_mask;
    const uint32_t line_d = d[i] & line_mask;
    const uint32_t distinct = 1 + (line_b != line_a) + ((line_c != line_a) & (line_c != line_b)) +
                              ((line_d != line_a) & (line_d != line_b) & (line_d != line_c));
    lookups += index < counts[i] ? distinct : 0;
  }
  for (size_t i = 1; i < fragments; ++i) {
    const uint32_t moved =
        (a[i] ^ a[i - 1]) | (b[i] ^ b[i - 1]) | (c[i] ^ c[i - 1]) | (d[i] ^ d[i - 1]);
    differences[i] |= (moved & (index < counts[i] ? line_mask : 0)) | (counts[i] ^ counts[i - 1]);
  }
  return lookups;
}

// Writes the positions of the words that are not 0, and returns how many.
static uint32_t find_nonzero(const uint32_t* words, uint32_t count, uint32_t* positions) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr hn::CappedTag<uint32_t, kSurveyLanes> kWords;
  uint32_t found = 0;
  for (uint32_t i = 0; i < count; i += hn::Lanes(kWords)) {
    const auto nonzero = hn::LoadU(kWords, words + i) != hn::Zero(kWords);
    hn::StoreU(hn::Compress(hn::Iota(kWords, i), nonzero), kWords, positions + found);
    found += hn::CountTrue(kWords, nonzero);
  }
  return found;
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texsim::board {

HWY_EXPORT(survey_footprints);
HWY_EXPORT(find_nonzero);

void BatchSurvey::take(const SampleWork& samples, uint32_t fragments, uint32_t shift) {
  differences_.assign(fragments + kSurveyLanes, 0);
  starts_.resize(std::max(starts_.size(), differences_.size()));
  uint32_t footprints = 0;
  uint8_t most = 0;
  for (const uint8_t count : std::span(samples.footprint_counts, fragments)) {
    footprints += count;
    most = std::max(most, count);
  }
  footprints_ = footprints;
  lookups_ = 0;
  for (uint32_t index = 0; index < most; ++index) {
    lookups_ += HWY_DYNAMIC_DISPATCH(survey_footprints)(samples, index, fragments, ~0U << shift,
                                                        differences_.data());
  }
  differences_[0] = 1;
  runs_ = HWY_DYNAMIC_DISPATCH(find_nonzero)(differences_.data(), fragments, starts_.data());
  starts_[runs_] = fragments;
}

}  // namespace texsim::board
#endif
