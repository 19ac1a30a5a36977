// Four generators give fragments of one to four footprints, and each pauses by itself.
#include <Vbeat_former.h>
#include <gtest/gtest.h>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kUnits = 4;
constexpr uint32_t kEveryUnit = (1U << kUnits) - 1;

TEST(BeatFormerRtl, AGroupTakesAsManyBeatsAsItsLongestFragmentHasFootprints) {
  Bench<Vbeat_former> dut;
  Random random;
  dut->valid_i = 0;
  dut.reset();
  for (int group = 0; group < 500; ++group) {
    std::array<uint32_t, kUnits> footprints;
    for (uint32_t& count : footprints) count = random.between(1, 4);
    const auto units_with_at_most = [&](uint32_t count) {
      uint32_t units = 0;
      for (uint32_t unit = 0; unit < kUnits; ++unit) units |= (footprints[unit] <= count) << unit;
      return units;
    };
    const uint32_t beats = std::ranges::max(footprints);
    for (uint32_t beat = 0; beat < beats; dut.tick()) {
      const bool whole = random.percent(70);
      dut->valid_i = whole ? kEveryUnit : random.between(0, kEveryUnit - 1);
      dut->last_i = units_with_at_most(beat + 1);
      dut->advance_i = random.percent(70);
      dut.settle();
      ASSERT_EQ(dut->valid_o, whole);
      if (!whole) {
        ASSERT_EQ(dut->leaves_o, 0);
        continue;
      }
      const bool ends = beat + 1 == beats;
      ASSERT_EQ(dut->begins_group_o, beat == 0);
      ASSERT_EQ(dut->ends_group_o, ends);
      ASSERT_EQ(dut->finished_o, units_with_at_most(beat));
      ASSERT_EQ(dut->leaves_o, ends ? kEveryUnit : kEveryUnit - dut->last_i);
      beat += dut->advance_i;
    }
  }
}

}  // namespace
}  // namespace texsim::bench
