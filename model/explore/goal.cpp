#include "texsim/explore/goal.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

#include "texsim/explore/metrics.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/spelling.hpp"

namespace texsim::explore {

Goal parse_goal(std::string_view text) {
  constexpr std::array<std::string_view, 3> kStatistics = {"p95", "worst", "mean"};
  const size_t colon = text.find(':');
  const std::string name =
      colon == std::string_view::npos ? "p95" : io::normalised(text.substr(colon + 1));
  const auto* statistic = std::find(kStatistics.begin(), kStatistics.end(), name);

  const std::string_view speed = io::trimmed(text.substr(0, colon));
  const char* const end = speed.data() + speed.size();
  double value = 0;
  const auto [rest, error] = std::from_chars(speed.data(), end, value);
  const std::string unit = io::normalised({rest, end});
  if (error != std::errc() || !std::isnormal(value) || value < 0 ||
      (!unit.empty() && unit != "fps" && unit != "ms") || statistic == kStatistics.end()) {
    throw io::InputError("--goal: '" + io::excerpt(text) +
                         "' is not a goal such as 60fps or 8ms, which :p95, :worst or :mean may "
                         "follow");
  }
  return {unit == "ms" ? value : 1e3 / value,
          static_cast<Statistic>(statistic - kStatistics.begin())};
}

FrameTimes::FrameTimes(std::span<const board::Cycle> frames, uint32_t mhz) {
  const double cycles_in_a_ms = mhz * 1e3;
  for (const board::Cycle cycles : frames) sorted_.push_back(cycles / cycles_in_a_ms);
  std::sort(sorted_.begin(), sorted_.end());
  const board::Cycle total = std::accumulate(frames.begin(), frames.end(), board::Cycle{0});
  mean_ = ratio(total / cycles_in_a_ms, frames.size());
}

double FrameTimes::percentile(uint32_t percent) const {
  if (sorted_.empty()) return 0;
  const size_t frames = (sorted_.size() * percent + 99) / 100;
  return sorted_[std::max<size_t>(frames, 1) - 1];
}

double FrameTimes::of(Statistic statistic) const {
  if (statistic == Statistic::kMean) return mean_;
  return percentile(statistic == Statistic::kP95 ? 95 : 100);
}

}  // namespace texsim::explore
