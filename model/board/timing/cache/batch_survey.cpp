// These loops have no branches, so that the compiler makes vector code of them. Highway includes
// this file again for each instruction set.
#include "texsim/board/kernels/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "texsim/board/timing/cache/batch_survey.cpp"

#include "texsim/board/timing/cache/batch_survey.hpp"

#include <algorithm>

#include "texsim/board/timing/units.hpp"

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

// Sets a bit for each of the words that is not 0.
static void find_nonzero(const uint32_t* words, std::span<uint64_t> bits) {
  namespace hn = hwy::HWY_NAMESPACE;
  constexpr hn::CappedTag<uint32_t, kFragmentsInAWord> kWords;
  for (uint64_t& found : bits) {
    uint64_t all = 0;
    for (uint32_t i = 0; i < kFragmentsInAWord; i += hn::Lanes(kWords)) {
      uint64_t some = 0;
      hn::StoreMaskBits(kWords, hn::LoadU(kWords, words + i) != hn::Zero(kWords),
                        reinterpret_cast<uint8_t*>(&some));
      all |= some << i;
    }
    found = all;
    words += kFragmentsInAWord;
  }
}

}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texsim::board {

HWY_EXPORT(survey_footprints);
HWY_EXPORT(find_nonzero);

void BatchSurvey::take(const SampleWork& samples, uint32_t fragments, uint32_t shift) {
  starts_.resize(divide_up(fragments, kFragmentsInAWord));
  differences_.assign(starts_.size() * kFragmentsInAWord, 0);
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
  HWY_DYNAMIC_DISPATCH(find_nonzero)(differences_.data(), starts_);
  if (fragments != 0) starts_[0] |= 1;
}

}  // namespace texsim::board
#endif
