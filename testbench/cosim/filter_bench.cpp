#include <Vfilter.h>
#include <Vfilter_shallow.h>
#include <gtest/gtest.h>

#include <bit>

#include "sample_stimulus.hpp"

namespace texsim::bench {
namespace {

struct Input {
  ports::FootprintView view;
  Shading shading;
};

template <typename Model>
class FilterRtl : public testing::Test {
 protected:
  static constexpr uint32_t kLatency = std::is_same_v<Model, Vfilter> ? 6 : 3;

  FilterRtl() {
    dut_->palette_valid_i = 0;
    reset();
    load_palette();
  }

  void load_palette() {
    dut_->palette_valid_i = 1;
    for (uint32_t index = 0; index < palette_.size(); ++index) {
      palette_[index] = std::bit_cast<datapath::Rgba8>(random_.word());
      dut_->palette_i = ports::encode_palette_entry(index, palette_[index]);
      dut_.tick();
    }
    dut_->palette_valid_i = 0;
  }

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
    datapath::Sampler sampler = random_sampler(random_, 1, 0);
    if (random_.percent(20))
      sampler.format = static_cast<uint32_t>(datapath::find_storage_format("p8")->id);
    const bool enabled = random_.percent(95);
    Shading shading = shading_of(&sampler);
    if (!enabled) shading[2] &= ~(1U << 30);
    std::vector<ports::FootprintView> views(1U << random_.between(0, 2));
    for (size_t index = 0; index < views.size(); ++index) {
      uint64_t& bits = views[index].blend.bits;
      bits = random_.between(0, random_.percent(30) ? 0xFFF : 0xFF);
      if (random_.percent(80)) bits |= weight() << 12 | weight() << 20;
      if (index != 0 && random_.percent(90)) bits |= weight() << 28;
      if (index + 1 == views.size()) bits |= uint64_t{1} << 36;
      views[index].elements = std::bit_cast<std::array<ports::Element, 4>>(random_.words<16>());
      sender_.items.push_back({views[index], shading});
    }
    wanted_.push_back(enabled ? std::bit_cast<uint32_t>(filter_in_model(sampler, views, palette_))
                              : 0);
  }

  // Returns the cycles taken, at most `limit`.
  uint32_t run(uint32_t ready_pace, uint32_t limit) {
    uint32_t cycle = 0;
    for (; !wanted_.empty() && cycle < limit && !this->HasFailure(); ++cycle) {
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

  Bench<Model> dut_;
  Random random_;
  datapath::Palette palette_;
  Sender<Input> sender_;
  std::deque<uint32_t> wanted_;
};

using Depths = testing::Types<Vfilter, Vfilter_shallow>;
TYPED_TEST_SUITE(FilterRtl, Depths);

TYPED_TEST(FilterRtl, MatchesTheModelUnderBackPressureAndReset) {
  for (int round = 0; round < 60 && !this->HasFailure(); ++round) {
    for (int i = 0; i < 100; ++i) this->add_random_sample();
    this->sender_.pace = this->random_.pace();
    const bool interrupted = round % 3 == 2;
    this->run(this->random_.pace(), interrupted ? this->random_.between(1, 30) : 5000);
    if (interrupted) this->reset();
    EXPECT_TRUE(this->wanted_.empty()) << "stuck";
  }
}

TYPED_TEST(FilterRtl, TakesAFootprintACycleAtItsStatedLatency) {
  for (int i = 0; i < 100; ++i) this->add_random_sample();
  const size_t footprints = this->sender_.items.size();
  EXPECT_EQ(this->run(100, 1000), footprints + this->kLatency);
}

// Along s, 0 to 255 at 64/256 gives 64 and 100 to 200 gives 125. Along t, 192/256 of the way: 110.
TYPED_TEST(FilterRtl, RoundsEachStepAsDocumented) {
  datapath::Sampler sampler;
  sampler.format = static_cast<uint32_t>(datapath::find_storage_format("l8")->id);
  ports::FootprintView view;
  view.blend.bits = uint64_t{1} << 36 | 192 << 20 | 64 << 12;
  view.elements = {{{0}, {255}, {100}, {200}}};
  this->sender_.items.push_back({view, shading_of(&sampler)});
  this->wanted_.push_back(0xFF000000 | 110 * 0x010101);
  EXPECT_EQ(this->run(100, 100), 1 + this->kLatency);
}

// A quarter of the way from 0 to 200 is 50, and half of the way from 100 to 240 is 170. Three
// quarters of the way from 50 to 170 is 140.
TYPED_TEST(FilterRtl, BlendsSlicesAndThenLevels) {
  datapath::Sampler sampler;
  sampler.format = static_cast<uint32_t>(datapath::find_storage_format("l8")->id);
  for (const auto& [texel, weight] :
       {std::pair<uint8_t, uint64_t>{0, 0}, {200, 64}, {100, 192}, {240, 128}}) {
    ports::FootprintView view;
    view.blend.bits = (texel == 240 ? uint64_t{1} << 36 : 0) | weight << 28;
    view.elements[0][0] = texel;
    this->sender_.items.push_back({view, shading_of(&sampler)});
  }
  this->wanted_.push_back(0xFF000000 | 140 * 0x010101);
  EXPECT_EQ(this->run(100, 100), 4 + this->kLatency);
}

}  // namespace
}  // namespace texsim::bench
