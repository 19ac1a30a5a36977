// The choice of frames, on workloads whose answers are known by construction.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>
#include <random>

#include "texsim/explore/sampling/frame_sample.hpp"

namespace texsim::explore {
namespace {

using testing::ElementsAre;

Workload work(double fragments, double uploads = 0) {
  Workload workload = {};
  workload[kFragments] = fragments;
  workload[kUploads] = uploads;
  return workload;
}

TEST(FrameSample, FindsEachKindOfFrameHoweverRare) {
  std::vector<Workload> frames(100, work(1000));
  frames[7] = work(1000, 50000);
  std::fill_n(frames.begin() + 40, 20, work(5000));
  const FrameSample sample(frames, 10, 3);
  EXPECT_THAT(sample.weights(), testing::UnorderedElementsAre(1, 20, 79));
  EXPECT_EQ(sample.stand_in_for(17), 17);
  EXPECT_EQ(frames[sample.stand_in_for(55) - 10], work(5000));
  EXPECT_EQ(frames[sample.stand_in_for(109) - 10], work(1000));
}

TEST(FrameSample, SpreadsIdenticalFramesOverTime) {
  const FrameSample sample(std::vector<Workload>(10), 0, 2);
  EXPECT_THAT(sample.frames(), ElementsAre(2, 7));
  EXPECT_THAT(sample.spread<int>({1, 3}), ElementsAre(1, 1, 1, 1, 1, 3, 3, 3, 3, 3));
  EXPECT_THAT(sample.spread<int>({1}), ElementsAre(1, 1, 1, 1, 1));
  // Each misses the other by 2, so the variance is 2 x 5 x 4 x 2^2 / 2, and the total is 20.
  EXPECT_DOUBLE_EQ(sample.error_of_total(sample.spread<board::Cycle>({1, 3})),
                   2 * std::sqrt(80) / 20);
}

TEST(FrameSample, IsNoSampleOfAShortRun) {
  EXPECT_FALSE(FrameSample(std::vector<Workload>(4), 0, 4));
}

// The board's prices are not the survey's, and a tenth of each time is noise that no survey sees.
TEST(FrameSample, TheStatedErrorCoversMostRuns) {
  constexpr int kRuns = 40;
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit;
  int covered = 0;
  for (int run = 0; run < kRuns; ++run) {
    std::vector<Workload> frames(400);
    std::vector<board::Cycle> cycles;
    for (Workload& frame : frames) {
      frame = work(1e6 * (1 + 3 * unit(random)), unit(random) < 0.02 ? 1e7 * unit(random) : 0);
      cycles.push_back(frame[kFragments] * (1.8 + 0.4 * unit(random)) + frame[kUploads]);
    }
    const FrameSample sample(frames, 0, 25);
    std::vector<board::Cycle> timed;
    for (const uint64_t frame : sample.frames()) timed.push_back(cycles[frame]);
    const std::vector<board::Cycle> estimates = sample.spread(timed);
    const double error = std::reduce(estimates.begin(), estimates.end(), 0.0) /
                             std::reduce(cycles.begin(), cycles.end(), 0.0) -
                         1;
    EXPECT_LT(sample.error_of_total(estimates), 0.06);
    covered += std::abs(error) < sample.error_of_total(estimates) ? 1 : 0;
  }
  EXPECT_GE(covered, kRuns * 8 / 10);
}

}  // namespace
}  // namespace texsim::explore
