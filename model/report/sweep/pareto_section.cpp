#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "texsim/report/cost_words.hpp"
#include "texsim/report/html/chart.hpp"
#include "texsim/report/sweep/sweep_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Design;
using explore::Measure;
using explore::SweepResults;

struct CostAxis {
  const char* name;
  ChartAxis axis;
  double (*of)(const explore::Cost&);
};

// The first four are in the order of Measure.
const std::array<CostAxis, 5> kCostAxes{{
    {"price", {"Price ($)"}, [](const explore::Cost& cost) { return total(cost.price); }},
    {"area", {"Area (mm²)"}, [](const explore::Cost& cost) { return total(cost.area_mm2); }},
    {"energy",
     {"Energy (mJ a frame)"},
     [](const explore::Cost& cost) { return total(cost.energy_mj); }},
    {"SRAM",
     {"SRAM (kbit)", Scale::kLog},
     [](const explore::Cost& cost) { return cost.sram_bits / 1e3; }},
    {"memory",
     {"Memory on the board (bytes)", Scale::kBinary},
     [](const explore::Cost& cost) { return static_cast<double>(cost.memory_bytes); }},
}};

// A goal far above every point would only flatten them.
void add_goal(LineChart& chart, const explore::Goal& goal, double highest_ms) {
  if (goal.frame_ms > 3 * highest_ms) return;
  chart.goal = {goal.frame_ms, fmt::format("goal: {} frames/s", rounded(1e3 / goal.frame_ms))};
}

// The front for one cost alone: each step is faster than everything cheaper.
Markup front_chart(const SweepResults& results, const Verdict& verdict, const CostAxis& cost) {
  const auto cost_of = [&](const Design& design) { return cost.of(design.dearest->cost); };
  std::vector<Design> designs = results.designs;
  std::erase_if(designs, [](const Design& design) { return !design.barred.empty(); });
  std::stable_sort(designs.begin(), designs.end(), [&](const Design& a, const Design& b) {
    return std::pair(cost_of(a), a.frame_ms) < std::pair(cost_of(b), b.frame_ms);
  });
  if (designs.empty() || cost_of(designs.front()) == cost_of(designs.back())) return {};
  Series front{"Pareto front", {}, Stroke::kSteps};
  Series others{"other points", {}, Stroke::kFaintDots};
  for (const Design& design : designs) {
    const bool improves = front.marks.empty() || design.frame_ms < front.marks.back().y;
    const bool chosen = verdict.recommended != nullptr && design.place == verdict.place;
    (improves ? front : others)
        .marks.push_back(
            {cost_of(design), design.frame_ms,
             fmt::format("{}: {} ms, {}", label(results, design.place), rounded(design.frame_ms),
                         amount_of(Measure::kPrice, design.price)),
             chosen ? "recommended" : ""});
  }
  std::string time = fmt::format("{} (ms)", statistic_name(results.question.goal.statistic));
  time[0] = static_cast<char>(std::toupper(time[0]));
  LineChart chart{cost.axis, {time, Scale::kLog}, {others, front}};
  add_goal(chart, results.question.goal, front.marks.front().y);
  return figure(fmt::format("Frame time against {}", cost.name), draw(chart),
                designs.size() == results.designs.size()
                    ? ""
                    : "Points that may not be recommended are left out.");
}

Markup spread_chart(const SweepResults& results, const Verdict& verdict) {
  LineChart chart{{"Frames, fastest first (%)"}, {"Frame time (ms)"}};
  double highest = 0;
  for (const explore::Row& row : results.rows) {
    if (row.point->place != verdict.place || row.outcome.frame_cycles.size() < 2) continue;
    Series& series = chart.series.emplace_back(
        Series{std::string(file_name(results.request->inputs[row.point->input])), {}});
    for (uint32_t share = 0; share <= 100; share += 5) {
      const double ms = row.times.percentile(share);
      series.marks.push_back({static_cast<double>(share), ms,
                              fmt::format("{}% of frames within {} ms", share, rounded(ms))});
      highest = std::max(highest, ms);
    }
  }
  if (chart.series.empty()) return {};
  add_goal(chart, results.question.goal, highest);
  return figure("Spread of frame times", draw(chart), "Of the point that the verdict names.");
}

Markup front_table(const SweepResults& results, const Verdict& verdict) {
  const Measure measure = results.question.minimise;
  const bool abridged = !verdict.settings.empty();
  Table table(
      {std::string(name_of(measure)), abridged ? "against the board above" : "point", "frames/s"},
      2);
  for (const Design& design : results.designs) {
    if (!design.pareto) continue;
    table.add_text_row(
        {amount_of(measure, design.cost),
         !abridged                  ? label(results, design.place)
         : &design == verdict.shown ? "the same"
                                    : difference(results, design.place, verdict.place),
         fmt::format("{:.1f}", 1e3 / design.frame_ms)},
        &design == verdict.recommended);
  }
  return figure(
      was_searched(results) ? "The Pareto front of the points simulated" : "The Pareto front",
      table.markup(),
      results.request->inputs.size() > 1 ? "Each point is judged by its slowest input." : "");
}

}  // namespace

Markup pareto_section(const SweepResults& results, const Verdict& verdict) {
  if (results.designs.empty()) return {};
  const auto minimised = static_cast<size_t>(results.question.minimise);
  const auto sram = static_cast<size_t>(Measure::kSram);
  Markup charts =
      front_chart(results, verdict, kCostAxes.at(minimised)) + spread_chart(results, verdict);
  // A search looks only at the cost that it minimises.
  if (!was_searched(results)) {
    if (minimised != sram) charts += front_chart(results, verdict, kCostAxes[sram]);
    charts += front_chart(results, verdict, kCostAxes.back());
  }
  return wide_grid(charts) +
         (results.designs.size() > 1 ? front_table(results, verdict) : Markup{});
}

}  // namespace texsim::report
