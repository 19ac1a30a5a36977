#include "texsim/explore/sampling/strata.hpp"

#include <algorithm>
#include <numeric>

#include "texsim/io/interrupt.hpp"

namespace texsim::explore {
namespace {

using Frames = std::span<const FrameTraits>;

// Two frames at opposite ends of a run count as differing by this share of the mean workload.
constexpr double kDrift = 0.25;
constexpr int kMostRefinements = 20;
constexpr int kBalancingRounds = 4;

void add_to(FrameTraits& sum, const FrameTraits& traits, double times) {
  for (size_t kind = 0; kind < sum.size(); ++kind) sum[kind] += times * traits[kind];
}

void find_mean(Stratum& stratum, Frames frames) {
  stratum.mean = {};
  for (const uint32_t member : stratum.members) {
    add_to(stratum.mean, frames[member], 1.0 / stratum.members.size());
  }
}

// The sum of squared differences from the mean, for each trait.
FrameTraits scatter_of(const Stratum& stratum, Frames frames) {
  FrameTraits scatter = {};
  for (const uint32_t member : stratum.members) {
    for (size_t kind = 0; kind < scatter.size(); ++kind) {
      const double difference = frames[member][kind] - stratum.mean[kind];
      scatter[kind] += difference * difference;
    }
  }
  return scatter;
}

// Cuts the most scattered stratum in two, at the mean of its most scattered trait, again and again.
std::vector<Stratum> bisect(Frames frames, uint32_t count) {
  std::vector<Stratum> strata(1);
  strata[0].members.resize(frames.size());
  std::iota(strata[0].members.begin(), strata[0].members.end(), 0U);
  std::vector<double> scatters(count);
  const auto measure = [&](size_t index) {
    find_mean(strata[index], frames);
    const FrameTraits scatter = scatter_of(strata[index], frames);
    scatters[index] = std::accumulate(scatter.begin(), scatter.end(), 0.0);
  };
  for (measure(0); strata.size() < count;) {
    const size_t widest = std::ranges::max_element(scatters) - scatters.begin();
    const FrameTraits scatter = scatter_of(strata[widest], frames);
    const size_t kind = std::ranges::max_element(scatter) - scatter.begin();
    std::vector<uint32_t>& members = strata[widest].members;
    const auto above = std::stable_partition(members.begin(), members.end(), [&](uint32_t member) {
      return frames[member][kind] <= strata[widest].mean[kind];
    });
    Stratum upper{{above, members.end()}};
    members.erase(above, members.end());
    strata.push_back(std::move(upper));
    measure(widest);
    measure(strata.size() - 1);
  }
  return strata;
}

// Moves each frame to the nearest mean. False if nothing moves, or if a stratum would be left
// empty.
bool refine(std::vector<Stratum>& strata, Frames frames) {
  std::vector<Stratum> moved(strata.size());
  std::vector<double> distances(strata.size());
  for (uint32_t frame = 0; frame < frames.size(); ++frame) {
    std::ranges::transform(strata, distances.begin(), [&](const Stratum& stratum) {
      return squared_distance(frames[frame], stratum.mean);
    });
    moved[std::ranges::min_element(distances) - distances.begin()].members.push_back(frame);
  }
  if (std::ranges::any_of(moved, [](const Stratum& each) { return each.members.empty(); }) ||
      std::ranges::equal(moved, strata, {}, &Stratum::members, &Stratum::members)) {
    return false;
  }
  for (Stratum& stratum : moved) find_mean(stratum, frames);
  strata = std::move(moved);
  return true;
}

// Each frame should be near its stratum's mean, and together they should add up to the run's work
// of each kind. Then whatever a board pays for in proportion to that work is estimated without
// error.
void choose(std::vector<Stratum>& strata, Frames frames) {
  FrameTraits excess = {};  // of the weighted choices over the whole run
  for (int round = 0; round <= kBalancingRounds; ++round) {
    for (Stratum& stratum : strata) {
      const auto weight = static_cast<double>(stratum.members.size());
      const auto count_in = [&](double sign) {
        add_to(excess, frames[stratum.chosen], sign * weight);
        add_to(excess, stratum.mean, -sign * weight);
      };
      if (round != 0) count_in(-1);
      // The least of weight^2 |frame - mean|^2 + |excess|^2 lies halfway to cancelling the excess.
      FrameTraits wanted = stratum.mean;
      if (round != 0) add_to(wanted, excess, -0.5 / weight);
      stratum.chosen = std::ranges::min(stratum.members, {}, [&](uint32_t member) {
        return squared_distance(frames[member], wanted);
      });
      count_in(1);
    }
  }
}

}  // namespace

std::vector<FrameTraits> traits_of(std::span<const Workload> frames) {
  double total = 1;  // so that even empty frames differ
  for (const Workload& frame : frames) total = std::accumulate(frame.begin(), frame.end(), total);
  const double step = kDrift * total / frames.size() / frames.size();
  std::vector<FrameTraits> traits(frames.size());
  for (size_t frame = 0; frame < frames.size(); ++frame) {
    *std::ranges::copy(frames[frame], traits[frame].begin()).out = step * frame;
  }
  return traits;
}

double squared_distance(const FrameTraits& a, const FrameTraits& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus{},
                            [](double x, double y) { return (x - y) * (x - y); });
}

std::vector<Stratum> stratify(Frames frames, uint32_t count) {
  std::vector<Stratum> strata = bisect(frames, count);
  for (int round = 0; round < kMostRefinements && refine(strata, frames); ++round) {
    io::throw_if_interrupted();
  }
  choose(strata, frames);
  std::ranges::sort(strata, {}, &Stratum::chosen);
  return strata;
}

}  // namespace texsim::explore
