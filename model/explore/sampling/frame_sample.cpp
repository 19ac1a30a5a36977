#include "texsim/explore/sampling/frame_sample.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "texsim/explore/metrics.hpp"
#include "texsim/explore/sampling/strata.hpp"

namespace texsim::explore {

FrameSample::FrameSample(std::span<const Workload> workloads, uint64_t first_frame, uint32_t count)
    : first_frame_(first_frame) {
  if (workloads.size() <= count) return;
  const std::vector<FrameTraits> traits = traits_of(workloads);
  const std::vector<Stratum> strata = stratify(traits, count);
  stand_ins_.resize(workloads.size());
  std::vector<double> distances(strata.size());
  for (uint32_t index = 0; index < strata.size(); ++index) {
    const uint32_t chosen = strata[index].chosen;
    for (const uint32_t member : strata[index].members) stand_ins_[member] = index;
    frames_.push_back(first_frame + chosen);
    weights_.push_back(strata[index].members.size());
    work_.push_back(std::accumulate(workloads[chosen].begin(), workloads[chosen].end(), 1.0));
    std::ranges::transform(strata, distances.begin(), [&](const Stratum& other) {
      return other.chosen == chosen ? HUGE_VAL
                                    : squared_distance(traits[other.chosen], traits[chosen]);
    });
    neighbour_.push_back(std::ranges::min_element(distances) - distances.begin());
  }
}

uint64_t FrameSample::most_typical() const {
  size_t best = 0;
  for (size_t index = 0; index < frames_.size(); ++index) {
    if (weights_[index] * work_[index] > weights_[best] * work_[best]) best = index;
  }
  return frames_.at(best);
}

board::Counters FrameSample::weighted(const board::Counters& counters, size_t index) const {
  if (!*this) return counters;
  auto words = std::bit_cast<board::CounterWords>(counters);
  for (uint64_t& word : words) word *= weights_.at(index);
  return std::bit_cast<board::Counters>(words);
}

// One frame says nothing of its stratum's variance. So each is predicted from its neighbour, in
// proportion to their work, and half the square of the miss stands for that variance. Strata differ
// more than their members do, so this errs on the high side.
double FrameSample::error_of_total(std::span<const board::Cycle> cycles) const {
  if (cycles.size() != frames_in_all()) return 0;
  const auto cycles_of = [&](size_t index) {
    return static_cast<double>(cycles[frames_[index] - first_frame_]);
  };
  double total = 0;
  double variance = 0;
  for (size_t index = 0; index < frames_.size(); ++index) {
    const size_t other = neighbour_[index];
    const double miss = cycles_of(index) - cycles_of(other) * work_[index] / work_[other];
    const auto weight = static_cast<double>(weights_[index]);
    total += weight * cycles_of(index);
    variance += weight * (weight - 1) * miss * miss / 2;
  }
  return ratio(2 * std::sqrt(variance), total);
}

FrameSample sample_frames(const std::string& input, const stream::Options& reading,
                          FrameRange frames, uint32_t count) {
  if (count == 0) return {};
  return {survey_workloads(input, reading, frames), frames.first, count};
}

}  // namespace texsim::explore
