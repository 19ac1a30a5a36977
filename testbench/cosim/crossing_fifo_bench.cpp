// Four entries between two clocks, whose edges come in a random order.
#include <Vcrossing_fifo.h>
#include <gtest/gtest.h>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr size_t kDepth = 4;

class CrossingFifoRtl : public testing::Test {
 protected:
  void reset() {
    dut_->push_valid_i = dut_->push_clk_i = dut_->pop_clk_i = 0;
    for (const uint8_t level : {1, 0, 1}) {
      dut_->push_rst_ni = dut_->pop_rst_ni = level;
      dut_.settle();
    }
    held_.clear();
  }

  void push_cycle() {
    dut_->push_valid_i = random_.percent(70);
    dut_->push_data_i = random_.between(0, 255);
    dut_.settle();
    if (dut_->push_valid_i != 0 && dut_->push_ready_o != 0) held_.push_back(dut_->push_data_i);
    pulse(dut_->push_clk_i);
    ASSERT_LE(held_.size(), kDepth);
  }

  void pop_cycle(bool ready) {
    dut_->pop_ready_i = ready;
    dut_.settle();
    if (dut_->pop_valid_o != 0) {
      ASSERT_FALSE(held_.empty());
      ASSERT_EQ(dut_->pop_data_o, held_.front());
      if (ready) held_.pop_front();
    }
    pulse(dut_->pop_clk_i);
  }

  void pulse(uint8_t& clock) {
    for (const uint8_t level : {1, 0}) {
      clock = level;
      dut_.settle();
    }
  }

  Bench<Vcrossing_fifo> dut_;
  Random random_;
  std::deque<uint8_t> held_;
};

TEST_F(CrossingFifoRtl, IsEmptyFromItsResetOnAndThenLosesNothing) {
  for (int run = 0; run < 20; ++run) {
    reset();
    for (int cycle = 0; cycle < 3; ++cycle) {
      ASSERT_TRUE(dut_->drained_o && dut_->push_ready_o && !dut_->pop_valid_o);
      pulse(dut_->push_clk_i);
      pulse(dut_->pop_clk_i);
    }
    const uint32_t pushing_edges = random_.between(20, 80);
    for (int edge = 0; edge < 300 && !HasFailure(); ++edge) {
      random_.percent(pushing_edges) ? push_cycle() : pop_cycle(random_.percent(70));
      ASSERT_TRUE(held_.empty() || !dut_->drained_o);
    }
    // The last entry takes two cycles to be seen.
    for (size_t cycle = 0; cycle < kDepth + 2; ++cycle) pop_cycle(true);
    ASSERT_TRUE(held_.empty());
  }
}

}  // namespace
}  // namespace texsim::bench
