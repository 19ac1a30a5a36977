#include <fmt/format.h>

#include <algorithm>

#include "texsim/report/html/chart.hpp"
#include "texsim/report/sweep/sweep_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Design;
using explore::SweepResults;

struct Cost {
  const char* title;
  ChartAxis axis;
  double (*of)(const Design&);
};

// The front for one cost alone: each step is faster than everything cheaper.
Markup front_chart(const SweepResults& results, const Verdict& verdict, const Cost& cost) {
  std::vector<Design> designs = results.designs;
  std::stable_sort(designs.begin(), designs.end(), [&](const Design& a, const Design& b) {
    return std::pair(cost.of(a), a.frame_ms) < std::pair(cost.of(b), b.frame_ms);
  });
  if (cost.of(designs.front()) == cost.of(designs.back())) return {};
  Series front{"Pareto front", {}, Stroke::kSteps};
  Series others{"other points", {}, Stroke::kFaintDots};
  for (const Design& design : designs) {
    const std::string label = results.request->space.label(design.place);
    const bool improves = front.marks.empty() || design.frame_ms < front.marks.back().y;
    (improves ? front : others)
        .marks.push_back(
            {cost.of(design), design.frame_ms,
             fmt::format("{}: {} ms, {}", label, rounded(design.frame_ms), cost_of(design)),
             design.place == verdict.place ? "recommended" : ""});
  }
  LineChart chart{cost.axis, {"Mean frame time (ms)"}, {others, front}};
  // A goal far above every point would only flatten them.
  if (verdict.goal_ms < 3 * front.marks.front().y) {
    chart.goal = {verdict.goal_ms,
                  fmt::format("goal: {} frames/s", rounded(1e3 / verdict.goal_ms))};
  }
  return figure(cost.title, draw(chart));
}

Markup front_table(const SweepResults& results, const Verdict& verdict) {
  const std::vector<explore::Axis>& axes = results.request->space.axes();
  std::vector<std::string> headings(axes.size());
  for (size_t axis = 0; axis < axes.size(); ++axis) headings[axis] = axes[axis].key->name;
  headings.insert(headings.end(), {"SRAM", "memory", "frames/s"});
  Table table(headings, 0);
  for (const Design& design : results.designs) {
    if (!design.pareto) continue;
    std::vector<std::string> cells;
    for (size_t axis = 0; axis < axes.size(); ++axis) {
      cells.push_back(results.request->space.value(design.place, axis));
    }
    cells.insert(cells.end(), {bits(design.sram_bits), bytes(design.memory_bytes),
                               fmt::format("{:.1f}", 1e3 / design.frame_ms)});
    table.add_text_row(cells, design.place == verdict.place);
  }
  return figure(
      "The Pareto front", table.markup(),
      results.request->inputs.size() > 1 ? "Each point is judged by its slowest input." : "");
}

}  // namespace

Markup pareto_section(const SweepResults& results, const Verdict& verdict) {
  if (results.designs.size() < 2) return {};
  const Cost sram{"Frame time against SRAM",
                  {"SRAM (kbit)", Scale::kLog},
                  [](const Design& design) { return design.sram_bits / 1e3; }};
  const Cost memory{"Frame time against memory",
                    {"Texture memory on the board (bytes)", Scale::kBinary},
                    [](const Design& design) { return static_cast<double>(design.memory_bytes); }};
  const Markup by_sram = front_chart(results, verdict, sram);
  const Markup by_memory = front_chart(results, verdict, memory);
  const Markup table = front_table(results, verdict);
  const bool fits_beside =
      (by_sram.html.empty() || by_memory.html.empty()) && results.request->space.axes().size() <= 2;
  return fits_beside ? wide_grid(by_sram + by_memory + table)
                     : wide_grid(by_sram + by_memory) + table;
}

}  // namespace texsim::report
