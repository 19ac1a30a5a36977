#include "texsim/report/sweep/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Design;
using explore::Row;
using explore::SweepResults;

constexpr double kNearlyAsFast = 1.05;
constexpr double kFewMisses = 0.01;

std::string label(const SweepResults& results, size_t place) {
  const std::string text = results.request->space.label(place);
  return text.empty() ? "the board as it is" : text;
}

std::string workload(const explore::SweepRequest& request) {
  return request.inputs.size() == 1 ? std::string(file_name(request.inputs[0]))
                                    : fmt::format("each of the {} inputs", request.inputs.size());
}

Verdict timed_verdict(const SweepResults& results, double goal_ms) {
  const std::string goal = fmt::format("draws {} at {} frames a second", workload(*results.request),
                                       rounded(1e3 / goal_ms));
  if (const Design* chosen = results.cheapest_within(goal_ms)) {
    return {fmt::format("The cheapest point that {} is {}: it reaches {} with {}.", goal,
                        label(results, chosen->place), rounded(1e3 / chosen->frame_ms),
                        cost_of(*chosen)),
            chosen->place, goal_ms};
  }
  const Design* fastest = results.fastest();
  const Design* chosen = results.cheapest_within(fastest->frame_ms * kNearlyAsFast);
  const std::string near =
      chosen == fastest
          ? ""
          : fmt::format(", and the cheapest within 5% of it is {}", label(results, chosen->place));
  const std::string named =
      chosen == fastest ? fmt::format(", {},", label(results, chosen->place)) : "";
  return {fmt::format("No point {}; the fastest{} reaches {}{}.", goal, named,
                      rounded(1e3 / fastest->frame_ms), near),
          chosen->place, goal_ms};
}

// Without frame times, places are judged by their worst miss rate.
Verdict cache_verdict(const SweepResults& results) {
  struct Candidate {
    double miss_rate = 0;
    const explore::Point* point = nullptr;
  };
  std::map<size_t, Candidate> candidates;
  for (const Row& row : results.rows) {
    Candidate& candidate = candidates[row.point->place];
    candidate = {std::max(candidate.miss_rate, explore::miss_rate(row.outcome.totals)), row.point};
  }
  const auto order = [](const Candidate& c) {
    return std::tuple(std::max(c.miss_rate, kFewMisses), c.point->board.cache.size, c.miss_rate);
  };
  const auto& [place, best] = *std::min_element(
      candidates.begin(), candidates.end(),
      [&](const auto& a, const auto& b) { return order(a.second) < order(b.second); });
  const std::string goal = fmt::format("hits on {} of the lookups of {}", percent(1 - kFewMisses),
                                       workload(*results.request));
  const std::string name = label(results, place);
  return {best.miss_rate <= kFewMisses
              ? fmt::format("The smallest cache that {} is {}, which misses {}.", goal, name,
                            percent(best.miss_rate))
              : fmt::format("No cache {}; the best, {}, misses {}.", goal, name,
                            percent(best.miss_rate)),
          place, 0};
}

}  // namespace

Verdict verdict_of(const SweepResults& results, double goal_ms) {
  if (results.rows.empty()) return {"No point could be run.", 0, goal_ms};
  if (!results.designs.empty()) {
    Verdict verdict = timed_verdict(results, goal_ms);
    // A small board can be fast because its driver shrinks the textures.
    const bool changed = std::any_of(results.rows.begin(), results.rows.end(), [&](const Row& row) {
      return row.point->place == verdict.place && !row.outcome.caveats.driver_notes.empty();
    });
    if (changed) verdict.sentence += " Its driver changes textures to suit it; see the notes.";
    return verdict;
  }
  if (results.request->quick) return cache_verdict(results);
  return {"No point drew a whole frame of every input, so none is recommended.",
          results.rows.front().point->place, goal_ms};
}

std::string bits(double count) {
  return count < 1e3 ? rounded(count) + " bit" : compact(count) + "bit";
}

std::string cost_of(const Design& design) {
  return fmt::format("{} of SRAM and {} of memory", bits(design.sram_bits),
                     bytes(design.memory_bytes));
}

std::vector<std::string> caveat_lines(const SweepResults& results) {
  constexpr size_t kMostLines = 20;
  std::map<std::pair<size_t, std::string>, std::vector<size_t>> places;  // by input and caveat
  std::vector<size_t> rows_of_input(results.request->inputs.size());
  for (const Row& row : results.rows) {
    ++rows_of_input[row.point->input];
    const explore::Caveats& caveats = row.outcome.caveats;
    for (const auto& kind : {caveats.lines(), caveats.warnings, caveats.failed_expectations}) {
      for (const std::string& caveat : kind)
        places[{row.point->input, caveat}].push_back(row.point->place);
    }
  }
  std::vector<std::string> lines;
  for (const auto& [key, where] : places) {
    if (lines.size() == kMostLines) {
      lines.emplace_back("and more; a replay of a point lists its own");
      break;
    }
    std::string subject(file_name(results.request->inputs[key.first]));
    if (where.size() != rows_of_input[key.first]) {
      subject += fmt::format(", {}", label(results, where[0]));
      if (where.size() > 1) subject += fmt::format(" and {} more", where.size() - 1);
    }
    lines.push_back(fmt::format("{}: {}", subject, key.second));
  }
  return lines;
}

std::vector<std::string> failure_lines(const SweepResults& results) {
  constexpr size_t kMostLines = 8;
  std::vector<std::string> lines;
  for (const Row& row : results.failures) {
    if (lines.size() == kMostLines) {
      lines.push_back(
          fmt::format("and {} more, in failures.csv", results.failures.size() - kMostLines));
      break;
    }
    lines.push_back(fmt::format("{}, {}: {}", file_name(results.request->inputs[row.point->input]),
                                label(results, row.point->place), row.outcome.error));
  }
  return lines;
}

double psnr(double mean_squared_error) { return 10 * std::log10(255 * 255 / mean_squared_error); }

}  // namespace texsim::report
