// Highway includes this file again for each instruction set.
#include "texsim/board/kernels/vector_targets.hpp"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "texsim/board/timing/cache/run_finder.cpp"

#include "texsim/board/timing/cache/run_finder.hpp"

#include <algorithm>
#include <array>

#include "texsim/board/batch.hpp"

#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace texsim::board::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// For each mask of eight lanes, those that it selects.
constexpr auto kSelectedLanes = [] {
  std::array<std::array<uint8_t, 8>, 256> table = {};
  for (size_t mask = 0; mask < table.size(); ++mask) {
    for (uint8_t lane = 0, place = 0; lane < 8; ++lane) {
      if ((mask >> lane & 1) != 0) table[mask][place++] = lane;
    }
  }
  return table;
}();

// Moves the selected lanes to the front. Below AVX-512, the Compress of Highway 1.0.3 copies its
// whole table to the stack at each call.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress(Tag tag, hn::Vec<Tag> words, hn::Mask<Tag> selected) {
  if constexpr (hn::MaxLanes(Tag()) == 1 || HWY_TARGET <= HWY_AVX3) {
    return hn::Compress(words, selected);
  } else {
    std::array<uint8_t, 8> mask;
    hn::StoreMaskBits(tag, selected, mask.data());
    const auto lanes = hn::LoadU(hn::Rebind<uint8_t, Tag>(), kSelectedLanes[mask[0]].data());
    return hn::TableLookupLanes(words, hn::IndicesFromVec(tag, hn::PromoteTo(tag, lanes)));
  }
}

// Takes kLanes fragments at a time, or fewer if the processor has no vectors so wide.
template <size_t kLanes>
class RunFinder {
 public:
  using Tag = hn::CappedTag<int32_t, kLanes>;
  using Words = hn::Vec<Tag>;
  static constexpr Tag kWords = {};
  static constexpr hn::RebindToUnsigned<Tag> kUnsigned = {};
  static constexpr uint32_t kStep = hn::MaxLanes(kWords);

  // Takes the fragments from `first` up to `end`, of which there must be none or kStep at least.
  // Each is compared with the one `back` places before it.
  HWY_INLINE static void take(const RunSearch& search, uint32_t first, uint32_t end, uint32_t back,
                              FoundRuns& found) {
    RunFinder finder{search, found.runs};
    for (; first < end; first += kStep) finder.step(std::min(first, end - kStep), first, back);
    found.runs = finder.runs_;
    found.lookups += hn::GetLane(hn::SumOfLanes(kWords, finder.lookups_));
  }

 private:
  HWY_INLINE RunFinder(const RunSearch& search, uint32_t runs) : search_(search), runs_(runs) {}

  // Those before `unseen` were in the last step too.
  HWY_INLINE void step(uint32_t first, uint32_t unseen, uint32_t back) {
    const Words counts = counts_from(first);
    Words moved = counts ^ counts_from(first - back);
    Words lookups = hn::Zero(kWords);
    for (uint32_t index = 0; index < search_.most_footprints; ++index) {
      const auto [a, b, c, d] = lines_from(first, index);
      const auto [old_a, old_b, old_c, old_d] = lines_from(first - back, index);
      const auto absent = counts < hn::Set(kWords, index + 1);
      const Words changed = (a ^ old_a) | (b ^ old_b) | (c ^ old_c) | (d ^ old_d);
      moved = moved | hn::IfThenZeroElse(absent, changed);

      // A true mask is -1 in a vector, and so is a gap.
      const Words gap_a = hn::VecFromMask(kWords, absent);
      const Words gap_b = hn::VecFromMask(kWords, hn::Or(absent, b == a));
      const Words gap_c = hn::VecFromMask(kWords, hn::Or(absent, hn::Or(c == a, c == b)));
      const Words gap_d =
          hn::VecFromMask(kWords, hn::Or(hn::Or(absent, d == a), hn::Or(d == b, d == c)));
      lookups = lookups + hn::Set(kWords, kCorners) + gap_a + gap_b + gap_c + gap_d;
      const Words base = hn::Set(kWords, search_.numbering.first);
      store_by_fragment(
          {(base + a) | gap_a, (base + b) | gap_b, (base + c) | gap_c, (base + d) | gap_d},
          search_.lines_of(first, index));
    }
    const Words fragments = hn::Iota(kWords, 0) + hn::Set(kWords, first);
    const auto seen = fragments < hn::Set(kWords, unseen);
    const Words most_lookups = hn::Set(kWords, search_.one_line ? 1 : INT32_MAX);
    const auto starts_run =
        hn::AndNot(seen, hn::Or(moved != hn::Zero(kWords), lookups > most_lookups));
    lookups_ = lookups_ + hn::IfThenZeroElse(seen, lookups);
    hn::StoreU(compress(kWords, fragments, starts_run), kWords,
               reinterpret_cast<int32_t*>(search_.starts + runs_));
    runs_ += hn::CountTrue(kWords, starts_run);
  }

  HWY_INLINE Words counts_from(uint32_t first) const {
    constexpr hn::Rebind<uint8_t, Tag> kBytes;
    return hn::PromoteTo(kWords, hn::LoadU(kBytes, search_.samples.footprint_counts + first));
  }

  HWY_INLINE std::array<Words, kCorners> lines_from(uint32_t first, uint32_t index) const {
    std::array<Words, kCorners> lines;
    for (uint32_t corner = 0; corner < kCorners; ++corner) {
      const auto addresses = hn::LoadU(kUnsigned, search_.samples.corner(index, corner) + first);
      lines[corner] = hn::BitCast(kWords, hn::ShiftRightSame(addresses, search_.numbering.shift));
    }
    return lines;
  }

  HWY_INLINE static void store_by_fragment(const std::array<Words, kCorners>& corners,
                                           uint32_t* to) {
    hn::StoreInterleaved4(corners[0], corners[1], corners[2], corners[3], kWords,
                          reinterpret_cast<int32_t*>(to));
  }

  const RunSearch search_;
  size_t runs_;
  Words lookups_ = hn::Zero(kWords);
};

FoundRuns find_runs_in_vectors(const RunSearch& search) {
  FoundRuns found;
  // The first fragment has none before it, and starts a run whatever it reads.
  RunFinder<1>::take(search, 0, 1, 0, found);
  search.starts[0] = 0;
  found.runs = 1;
  if (search.fragments > RunFinder<kMaxLanes>::kStep) {
    RunFinder<kMaxLanes>::take(search, 1, search.fragments, 1, found);
  } else {
    RunFinder<1>::take(search, 1, search.fragments, 1, found);
  }
  return found;
}

size_t close_gaps_in_vectors(size_t count, uint32_t* lines, uint32_t* runs) {
  constexpr hn::CappedTag<uint32_t, kMaxLanes> kWords;
  size_t kept = 0;
  for (size_t i = 0; i < count; i += hn::Lanes(kWords)) {
    const auto some_lines = hn::LoadU(kWords, lines + i);
    const auto some_runs = hn::LoadU(kWords, runs + i);
    const auto wanted = hn::And(hn::FirstN(kWords, count - i), some_lines != hn::Set(kWords, kGap));
    hn::StoreU(compress(kWords, some_lines, wanted), kWords, lines + kept);
    hn::StoreU(compress(kWords, some_runs, wanted), kWords, runs + kept);
    kept += hn::CountTrue(kWords, wanted);
  }
  return kept;
}

}  // namespace
}  // namespace texsim::board::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace texsim::board {

HWY_EXPORT(find_runs_in_vectors);
HWY_EXPORT(close_gaps_in_vectors);

FoundRuns find_runs(const RunSearch& search) {
  return search.fragments == 0 ? FoundRuns{} : HWY_DYNAMIC_DISPATCH(find_runs_in_vectors)(search);
}

size_t close_gaps(size_t count, uint32_t* lines, uint32_t* runs) {
  return HWY_DYNAMIC_DISPATCH(close_gaps_in_vectors)(count, lines, runs);
}

}  // namespace texsim::board
#endif
