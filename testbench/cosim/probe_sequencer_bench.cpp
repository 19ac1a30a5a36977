// One unit, whose neighbours both stall. The probes' coordinates are left to board_bench.cpp.
#include <Vprobe_sequencer.h>
#include <gtest/gtest.h>

#include "bench.hpp"

namespace texsim::bench {
namespace {

TEST(ProbeSequencerRtl, OnlyAFragmentsFirstRoundWaitsForRoom) {
  Bench<Vprobe_sequencer> dut;
  Random random;
  dut->fragment_valid_i = 0;
  dut.reset();
  dut->fragment_valid_i = 1;
  put(dut->shading_i, {0, 0, 1U << 30});  // `enabled`, the top of its 95 bits
  for (int fragment = 0; fragment < 300; ++fragment) {
    const uint32_t last_probe = random.between(0, 15);
    dut->last_probes_i = last_probe;
    for (uint32_t round = 0; round <= last_probe; dut.tick()) {
      dut->room_i = random.percent(50);
      dut->round_ready_i = random.percent(70);
      dut.settle();
      const bool offered = round > 0 || dut->room_i != 0;
      const bool taken = offered && dut->round_ready_i != 0;
      ASSERT_EQ(dut->round_valid_o, offered);
      ASSERT_EQ(dut->begins_o, taken && round == 0);
      ASSERT_EQ(dut->fragment_ready_o, taken && round == last_probe);
      round += taken;
    }
  }
}

}  // namespace
}  // namespace texsim::bench
