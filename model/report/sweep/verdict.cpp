#include "texsim/report/sweep/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/sweep/remarks.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Design;
using explore::Measure;
using explore::Row;
using explore::SweepResults;

constexpr double kNearlyAsFast = 1.05;
constexpr size_t kMostKeysInASentence = 6;

std::string goal_of(const SweepResults& results) {
  constexpr std::array kWhere = {"in 95% of frames", "in every frame", "on average"};
  const std::vector<std::string>& inputs = results.request->inputs;
  const explore::Goal& goal = results.question.goal;
  return fmt::format("draws {} at {} frames a second {}",
                     inputs.size() == 1 ? std::string(file_name(inputs[0]))
                                        : fmt::format("each of the {} inputs", inputs.size()),
                     rounded(1e3 / goal.frame_ms), kWhere.at(static_cast<size_t>(goal.statistic)));
}

// A key that makes no difference at all gets no value.
std::string name_of(const Design& design, const SweepResults& results, const Verdict& verdict) {
  if (&design == verdict.shown && !verdict.settings.empty()) return "the board below";
  const explore::Space& space = results.request->space;
  std::vector<std::string> settings;
  for (size_t axis = 0; axis < space.axes().size(); ++axis) {
    if (verdict.keys[axis].no_effect && verdict.keys[axis].no_cost) continue;
    settings.push_back(
        fmt::format("{}={}", space.axes()[axis].key->name, space.value(design.place, axis)));
  }
  return settings.empty() ? "the board as it is" : fmt::format("{}", fmt::join(settings, " "));
}

std::string goal_met(const SweepResults& results, const Verdict& verdict) {
  const Design& chosen = *verdict.recommended;
  const Measure measure = results.question.minimise;
  const std::string other = measure == Measure::kEnergy ? " a frame" : " of SRAM";
  return fmt::format(
      "The cheapest point {}{}that {} is {}: it reaches {} for {}, with {}{}.",
      measure == Measure::kPrice ? "" : fmt::format("by {} ", explore::name_of(measure)),
      was_searched(results) ? "found " : "", goal_of(results), name_of(chosen, results, verdict),
      rounded(1e3 / chosen.frame_ms), amount_of(Measure::kPrice, chosen.price),
      measure == Measure::kPrice || measure == Measure::kArea
          ? ""
          : amount_of(measure, chosen.cost) + other + ", ",
      hardware_of(chosen.dearest->cost));
}

std::string goal_missed(const SweepResults& results, const Verdict& verdict) {
  const bool barred_one_is_faster =
      std::any_of(results.designs.begin(), results.designs.end(), [&](const Design& design) {
        return &design != verdict.shown ? design.frame_ms < verdict.shown->frame_ms
                                        : !design.barred.empty();
      });
  const std::string opening = fmt::format("No point {}{}",
                                          barred_one_is_faster    ? "that can be recommended "
                                          : was_searched(results) ? "that was tried "
                                                                  : "",
                                          goal_of(results));
  const Design* fastest = results.fastest();
  if (fastest == nullptr) return opening + '.';
  const Design* near = results.cheapest_within(fastest->frame_ms * kNearlyAsFast);
  return fmt::format(
      "{}; the fastest, {}, reaches {}{}.", opening, name_of(*fastest, results, verdict),
      rounded(1e3 / fastest->frame_ms),
      near == fastest || was_searched(results)
          ? ""
          : ", and the cheapest within 5% of it is " + name_of(*near, results, verdict));
}

std::string sampling_clause(const SweepResults& results) {
  return results.request->sampled() ? " The figures are estimates from a sample of frames." : "";
}

// A long line misses seldom and fetches much, so the charts are drawn around the least traffic.
Verdict quick_verdict(const SweepResults& results) {
  const auto traffic = [](const Row& row) {
    return explore::ratio(
        explore::all_tmus(row.outcome.totals).misses * row.point->board.cache.line,
        row.outcome.totals.fragments);
  };
  const Row& least = *std::min_element(results.rows.begin(), results.rows.end(),
                                       [&](auto& a, auto& b) { return traffic(a) < traffic(b); });
  return {.sentence =
              "Misses alone cannot show that a point meets a goal, so none is recommended; texsim "
              "size times the likely ones." +
              sampling_clause(results),
          .place = least.point->place};
}

}  // namespace

Verdict verdict_of(const SweepResults& results) {
  if (results.rows.empty()) return {"No point could be run."};
  if (results.request->quick) return quick_verdict(results);
  if (results.designs.empty()) {
    return {.sentence = "No point drew a whole frame of every input, so none is recommended.",
            .place = results.rows.front().point->place};
  }
  Verdict verdict;
  verdict.keys = explore::key_findings(results);
  verdict.recommended = results.recommended();
  verdict.shown = verdict.recommended != nullptr ? verdict.recommended : results.fastest();
  if (verdict.shown == nullptr) verdict.shown = &results.designs.front();
  verdict.place = verdict.shown->place;
  if (verdict.keys.size() > kMostKeysInASentence) {
    verdict.settings = name_of(*verdict.shown, results, verdict);
  }
  verdict.sentence =
      verdict.recommended != nullptr ? goal_met(results, verdict) : goal_missed(results, verdict);
  const bool changed = std::any_of(results.rows.begin(), results.rows.end(), [&](const Row& row) {
    return row.point->place == verdict.place && !row.outcome.caveats.driver_notes.empty();
  });
  if (changed) verdict.sentence += " Its driver changes textures to suit it; see the notes.";
  verdict.sentence += sampling_clause(results);
  verdict.remarks = remarks_on(results, verdict);
  return verdict;
}

std::string label(const SweepResults& results, size_t place) {
  const std::string text = results.request->space.label(place);
  return text.empty() ? "the board as it is" : text;
}

std::string difference(const SweepResults& results, size_t place, size_t other) {
  const explore::Space& space = results.request->space;
  std::vector<std::string> settings;
  for (size_t axis = 0; axis < space.axes().size(); ++axis) {
    if (space.coordinate(place, axis) == space.coordinate(other, axis)) continue;
    settings.push_back(
        fmt::format("{}={}", space.axes()[axis].key->name, space.value(place, axis)));
  }
  return settings.empty() ? label(results, place) : fmt::format("{}", fmt::join(settings, " "));
}

bool was_searched(const SweepResults& results) {
  return results.request->places.size() < results.request->space.size();
}

std::string_view statistic_name(explore::Statistic statistic) {
  constexpr std::array kNames = {"95th-percentile frame time", "worst frame time",
                                 "mean frame time"};
  return kNames.at(static_cast<size_t>(statistic));
}

}  // namespace texsim::report
