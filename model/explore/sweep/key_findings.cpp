#include "texsim/explore/sweep/key_findings.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace texsim::explore {
namespace {

bool act_alike(const Row& a, const Row& b) {
  constexpr double kNegligible = 1e-4;
  for (const Statistic statistic : {Statistic::kMean, Statistic::kP95, Statistic::kWorst}) {
    if (std::abs(a.times.of(statistic) / b.times.of(statistic) - 1) > kNegligible) return false;
  }
  return a.outcome.pictures_hash == b.outcome.pictures_hash;
}

double cost_to_compare(const Row& row, Measure measure) {
  return measure == Measure::kPrice ? cost_of(row.point->board).of(measure) : row.cost.of(measure);
}

KeyFinding finding_for(const SweepResults& results, size_t axis) {
  const Measure measure = results.question.minimise;
  std::map<std::pair<size_t, size_t>, const Row*> first_of_line;  // by input and the other keys
  KeyFinding finding{true, true};
  bool compared = false;
  for (const Row& row : results.rows) {
    if (row.frame_ms() == 0) continue;
    const auto [first, is_new] = first_of_line.try_emplace(
        {row.point->input, results.request->space.moved(row.point->place, axis, 0)}, &row);
    if (is_new) continue;
    compared = true;
    finding.no_effect = finding.no_effect && act_alike(row, *first->second);
    finding.no_cost = finding.no_cost &&
                      cost_to_compare(row, measure) == cost_to_compare(*first->second, measure);
  }
  return compared ? finding : KeyFinding{};
}

}  // namespace

std::vector<KeyFinding> key_findings(const SweepResults& results) {
  std::vector<KeyFinding> findings(results.request->space.axes().size());
  for (size_t axis = 0; axis < findings.size(); ++axis) findings[axis] = finding_for(results, axis);
  return findings;
}

}  // namespace texsim::explore
