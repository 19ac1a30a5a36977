#include <Vtimer.h>
#include <gtest/gtest.h>

#include "bench.hpp"

namespace texsim::bench {
namespace {

TEST(TimerRtl, IsDoneAfterAResetAndThenExactlyWhenItsCyclesHavePassed) {
  Bench<Vtimer> dut;
  Random random;
  uint64_t done_from = 0;
  for (int step = 0; step < 5000; ++step) {
    if (step % 500 == 0) {
      dut->start_i = 0;
      dut.reset();
      done_from = 0;
    }
    dut->start_i = random.percent(15);
    dut->cycles_i = random.between(0, 12);
    dut.settle();
    ASSERT_EQ(dut->done_o, dut.cycle() >= done_from) << "cycle " << dut.cycle();
    if (dut->start_i != 0) done_from = dut.cycle() + dut->cycles_i;
    dut.tick();
  }
}

}  // namespace
}  // namespace texsim::bench
