// The bench plays the two stages that follow, and offers a sample in the first cycle after a reset.
#include <Vfootprint_sequencer.h>
#include <gtest/gtest.h>

#include <tuple>

#include "bench.hpp"

namespace texsim::bench {
namespace {

// Whether it is valid, coarse, far and last; and its sample.
using Footprint = std::tuple<bool, bool, bool, bool, uint8_t>;

void offer_sample(Vfootprint_sequencer& dut, Random& random, std::deque<Footprint>& expected) {
  const bool valid = random.percent(85);
  const uint32_t levels = valid ? random.between(1, 2) : 1;
  const uint32_t slices = valid ? random.between(1, 2) : 1;
  dut.valid_i = valid;
  dut.two_levels_i = levels == 2;
  dut.two_slices_i = slices == 2;
  dut.sample_i = random.between(0, 255);
  for (uint32_t i = 0; i < levels * slices; ++i) {
    expected.emplace_back(valid, i / slices, i % slices, i + 1 == levels * slices, dut.sample_i);
  }
}

TEST(FootprintSequencerRtl, GivesTheFinerLevelFirstAndInEachTheNearSlice) {
  Bench<Vfootprint_sequencer> dut;
  Random random;
  for (int run = 0; run < 30; ++run) {
    dut->advance_i = 0;
    dut.reset();
    std::deque<Footprint> expected;
    std::deque<bool> stage_ends_sample = {true, true};
    offer_sample(*dut, random, expected);
    for (int cycle = 0; cycle < 100; ++cycle) {
      const bool advances = random.percent(80);
      const bool retires = advances && stage_ends_sample.front();
      dut->advance_i = advances;
      dut->retire_i = retires;
      dut.settle();
      ASSERT_EQ(Footprint(dut->valid_o, dut->coarse_o, dut->far_o, dut->last_o, dut->sample_o),
                expected.front());
      if (advances) {
        stage_ends_sample.pop_front();
        stage_ends_sample.push_back(dut->last_o != 0);
        expected.pop_front();
      }
      dut.tick();
      if (retires) offer_sample(*dut, random, expected);
    }
  }
}

}  // namespace
}  // namespace texsim::bench
