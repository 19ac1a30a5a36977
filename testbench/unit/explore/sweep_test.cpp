#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "texsim/explore/analysis/screen_maps.hpp"
#include "texsim/explore/frame_sampler.hpp"
#include "texsim/explore/sweep/results.hpp"
#include "texsim/io/error.hpp"

namespace texsim::explore {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;
using testing::ThrowsMessage;
using Texts = std::vector<std::string>;

TEST(Axis, ListsAndRanges) {
  const std::pair<const char*, Texts> cases[] = {
      {"cache.size=0,1k..8K,4096", {"0", "1K", "2K", "4K", "8K"}},
      {"cache.size=3K..16K", {"3K", "6K", "12K", "16K"}},
      {"cache.size=1K..64K:x8", {"1K", "8K", "64K"}},
      {"memory.size=1M..2M:512K", {"1M", "1536K", "2M"}},
      {"cache.ways=1..8", {"1", "2", "4", "8"}},
      {"cache.prefetch_depth=0..8", {"0", "1", "2", "4", "8"}},
      {"framebuffer.spans=2..8", {"2", "4", "8"}},
      {"tmu.count=1..3", {"1", "2", "3"}},
      {"memory.latency=0..50:25", {"0", "25", "50"}},
      {"Layout.Order=Linear, morton", {"linear", "morton"}},
      {"gl.level=1.1,1.2", {"1.1", "1.2"}},
  };
  for (const auto& [text, values] : cases) EXPECT_EQ(parse_axis(text).values, values) << text;
}

TEST(Axis, Refusals) {
  const std::pair<Texts, const char*> cases[] = {
      {{"cache.size"}, "is not KEY=VALUES"},
      {{"cache.size=0..8K"}, "cannot start at 0"},
      {{"cache.size=8K..1K"}, "ends before it starts"},
      {{"cache.size=1K..8K:0"}, "out of range"},
      {{"cache.size=1K..8K:x1"}, "out of range"},
      {{"cache.line=16..64:8"}, "not a power of two"},
      {{"memory.refresh_interval=0..100000000"}, "at most 16384 points"},
      {{"memory.latency=0..200", "memory.cas=0..200"}, "at most 16384 points"},
      {{"cache.ways=1", "cache.ways=2"}, "varied twice"},
  };
  for (const auto& one : cases) {
    EXPECT_THAT([&] { Space{one.first}; }, ThrowsMessage<io::InputError>(HasSubstr(one.second)));
  }
}

TEST(Space, TheLastAxisChangesFastest) {
  const Space space(Texts{"cache.size=1K,2K", "cache.ways=1,2,4"});
  ASSERT_EQ(space.size(), 6U);
  EXPECT_EQ(space.label(4), "cache.size=2K cache.ways=2");
  EXPECT_EQ(space.board({}, 4).cache.size, 2048U);
  EXPECT_EQ(space.moved(4, 0, 0), 1U);
  EXPECT_EQ(space.moved(4, 1, 2), 5U);
}

TEST(Space, StepsGoBySizeAndNotByOrderOfListing) {
  const Space space(Texts{"cache.size=4K,1K,16K,2K", "cache.policy=lru,fifo,random"});
  EXPECT_THAT(space.neighbours(0, 0), ElementsAre(6, 9));
  EXPECT_THAT(space.neighbours(0, 1), ElementsAre(1, 2));
  config::BoardConfig board;
  board.cache.size = 12 << 10;
  board.cache.policy = config::CachePolicy::kFifo;
  EXPECT_EQ(space.label(space.nearest(board)), "cache.size=16K cache.policy=fifo");
}

TEST(Designs, TheFrontKeepsWhatNothingBeats) {
  SweepResults results;
  // Place, cost, price and frame time.
  results.designs = {{0, 300, 2, 10}, {1, 100, 2, 20}, {2, 200, 2, 20},        {3, 150, 4, 12},
                     {4, 400, 4, 10}, {5, 100, 1, 20}, {6, 50, 1, 5, "barred"}};
  rank(results.designs);
  std::vector<size_t> front;
  for (const Design& design : results.designs) {
    if (design.pareto) front.push_back(design.place);
  }
  EXPECT_THAT(front, ElementsAre(5, 1, 3, 0));
  EXPECT_EQ(results.cheapest_within(15)->place, 3U);
  EXPECT_EQ(results.cheapest_within(9), nullptr);
  EXPECT_EQ(results.fastest()->place, 0U);
}

TEST(Goals, AreRatesOrTimes) {
  EXPECT_THAT(parse_goal("50"), testing::FieldsAre(20, Statistic::kP95));
  EXPECT_THAT(parse_goal("50 FPS: Worst"), testing::FieldsAre(20, Statistic::kWorst));
  EXPECT_THAT(parse_goal("12.5ms:mean"), testing::FieldsAre(12.5, Statistic::kMean));
  for (const char* bad : {"", "0", "-5", "inf", "5s", "5:", "5:p99", ":mean"}) {
    EXPECT_THROW(parse_goal(bad), io::InputError) << bad;
  }
}

TEST(Goals, APercentileIsAFrameThatWasDrawn) {
  std::vector<board::Cycle> frames;
  for (board::Cycle ms = 21; ms > 0; --ms) frames.push_back(1000 * ms);
  const FrameTimes times(frames, 1);
  EXPECT_EQ(times.of(Statistic::kP95), 20);  // 19 of 21 frames are only 90%
  EXPECT_EQ(times.of(Statistic::kWorst), 21);
  EXPECT_EQ(times.of(Statistic::kMean), 11);
  EXPECT_EQ(times.percentile(0), 1);
}

TEST(FrameSampler, KeepsEvenlySpacedFramesAndTheLast) {
  const datapath::Rgba8 pixel;
  FrameSampler sampler;
  for (uint64_t frame = 100; frame < 170; ++frame) {
    sampler.add({frame, 0, 1, 1, {&pixel, 1}});
    EXPECT_LE(sampler.pictures().size(), FrameSampler::kMostFrames);
  }
  EXPECT_THAT(sampler.pictures(),
              ElementsAre(Key(100), Key(116), Key(132), Key(148), Key(164), Key(169)));
}

TEST(ScreenMaps, EachFragmentLandsOnItsPixel) {
  const board::Span spans[] = {{.x = 5, .y = 2, .fragments = 2}, {.x = 6, .y = 2, .fragments = 1}};
  const board::PrimitiveWork primitives[] = {{.words = 9, .spans = 2, .fragments = 3}};
  const uint8_t footprints[] = {1, 1, 1};
  const uint8_t levels[] = {0, 1, 4};
  // Four corners of three fragments: the first misses once, the second hits, the third misses
  // twice.
  const uint32_t addresses[] = {0, 0, 64, 0, 0, 64, 0, 0, 128, 0, 0, 128};
  board::FragmentWork batch;
  batch.fragments = 3;
  batch.primitives = primitives;
  batch.spans = spans;
  batch.tmus = 1;
  batch.samples[0] = {1, 4, false, footprints, levels, addresses, 3};
  board::TimingModel timing({});
  timing.step(batch);

  ScreenMaps maps;
  maps.add(batch, timing);
  EXPECT_THAT(maps.at(5, 2), testing::FieldsAre(1, 1, 1));
  EXPECT_THAT(maps.at(6, 2), testing::FieldsAre(2, 2, 5));
  EXPECT_THAT(maps.at(6, 3), testing::FieldsAre(0, 0, 0));
}

}  // namespace
}  // namespace texsim::explore
