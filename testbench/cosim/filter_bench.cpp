#include <Vfilter.h>
#include <gtest/gtest.h>

#include <bit>

#include "sample_stimulus.hpp"

namespace texsim::bench {
namespace {

struct Input {
  ports::FootprintView view;
  Shading shading;
};

class FilterRtl : public testing::Test {
 protected:
  FilterRtl() { reset(); }

  void reset() {
    dut_->elements_valid_i = 0;
    dut_.reset();
    sender_ = {};
    wanted_.clear();
  }

  uint64_t weight() {
    return random_.percent(70) ? random_.between(1, 255) : random_.one_of(std::array{1, 128, 255});
  }

  void add_random_sample() {
    const datapath::Sampler sampler = random_sampler(random_, 1, 0);
    const bool enabled = random_.percent(95);
    Shading shading = shading_of(&sampler);
    if (!enabled) shading[2] &= ~(1U << 30);
    std::vector<ports::FootprintView> views(random_.between(1, 2));
    for (size_t index = 0; index < views.size(); ++index) {
      uint64_t& bits = views[index].blend.bits;
      bits = random_.between(0, random_.percent(30) ? 0xFFF : 0xFF);
      if (random_.percent(80)) bits |= weight() << 12 | weight() << 20;
      if (index == 1) bits |= weight() << 28;
      if (index + 1 == views.size()) bits |= uint64_t{1} << 36;
      views[index].elements = std::bit_cast<std::array<ports::Element, 4>>(random_.words<16>());
      sender_.items.push_back({views[index], shading});
    }
    wanted_.push_back(enabled ? std::bit_cast<uint32_t>(filter_in_model(sampler, views)) : 0);
  }

  // Returns the cycles taken, at most `limit`.
  uint32_t run(uint32_t ready_pace, uint32_t limit) {
    uint32_t cycle = 0;
    for (; !wanted_.empty() && cycle < limit && !HasFailure(); ++cycle) {
      dut_->elements_valid_i = sender_.offers(random_);
      if (dut_->elements_valid_i != 0) {
        drive(dut_->elements_i, sender_.items.front().view.elements);
        dut_->blend_i = sender_.items.front().view.blend.bits;
        drive(dut_->shading_i, sender_.items.front().shading);
      } else {
        drive(dut_->elements_i, random_.words<16>());
      }
      dut_->texel_ready_i = willing(random_, ready_pace);
      dut_.settle();
      sender_.answer(dut_->elements_ready_o != 0);
      EXPECT_TRUE(dut_->elements_ready_o != 0 || dut_->texel_valid_o != 0) << "a needless stall";
      if (dut_->texel_valid_o != 0 && dut_->texel_ready_i != 0) {
        EXPECT_EQ(dut_->texel_o, wanted_.front());
        wanted_.pop_front();
      }
      dut_.tick();
    }
    return cycle;
  }

  Bench<Vfilter> dut_;
  Random random_;
  Sender<Input> sender_;
  std::deque<uint32_t> wanted_;
};

TEST_F(FilterRtl, MatchesTheModelUnderBackPressureAndReset) {
  for (int round = 0; round < 60 && !HasFailure(); ++round) {
    for (int i = 0; i < 100; ++i) add_random_sample();
    sender_.pace = random_.pace();
    const bool interrupted = round % 3 == 2;
    run(random_.pace(), interrupted ? random_.between(1, 30) : 5000);
    if (interrupted) reset();
    EXPECT_TRUE(wanted_.empty()) << "stuck";
  }
}

TEST_F(FilterRtl, TakesAFootprintACycleWithLatencyThree) {
  for (int i = 0; i < 100; ++i) add_random_sample();
  const size_t footprints = sender_.items.size();
  EXPECT_EQ(run(100, 1000), footprints + 3);
}

// Along s, 0 to 255 at 64/256 gives 64 and 100 to 200 gives 125. Along t, 192/256 of the way: 110.
TEST_F(FilterRtl, RoundsEachStepAsDocumented) {
  datapath::Sampler sampler;
  sampler.format = static_cast<uint32_t>(datapath::find_storage_format("l8")->id);
  ports::FootprintView view;
  view.blend.bits = uint64_t{1} << 36 | 192 << 20 | 64 << 12;
  view.elements = {{{0}, {255}, {100}, {200}}};
  sender_.items.push_back({view, shading_of(&sampler)});
  wanted_.push_back(0xFF000000 | 110 * 0x010101);
  EXPECT_EQ(run(100, 100), 4U);
}

}  // namespace
}  // namespace texsim::bench
