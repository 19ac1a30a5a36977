#include "texsim/report/sweep/sweep_page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/explore/metrics.hpp"
#include "texsim/explore/picture_error.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/html/board_table.hpp"
#include "texsim/report/sweep/remarks.hpp"
#include "texsim/report/sweep/steps.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Measure;
using explore::ratio;
using explore::Row;
using explore::SweepResults;

std::vector<std::pair<std::string, std::string>> readable(const SweepResults& results,
                                                          const Row& row) {
  const explore::SweepRequest& request = *results.request;
  const board::Counters& c = row.outcome.totals;
  std::vector<std::pair<std::string, std::string>> columns;
  if (request.inputs.size() > 1) {
    columns.emplace_back("input", file_name(request.inputs[row.point->input]));
  }
  for (size_t axis = 0; axis < request.space.axes().size(); ++axis) {
    columns.emplace_back(request.space.axes()[axis].key->name,
                         request.space.value(row.point->place, axis));
  }
  const Measure measure = request.quick ? Measure::kSram : results.question.minimise;
  columns.emplace_back(name_of(measure), amount_of(measure, row.cost.of(measure)));
  columns.emplace_back("misses", fmt::format("{:.2f}%", 100 * explore::miss_rate(c)));
  const uint64_t fetched = request.quick ? explore::all_tmus(c).misses * row.point->board.cache.line
                                         : explore::texel_bytes(c);
  columns.emplace_back("B/fragment", fmt::format("{:.2f}", ratio(fetched, c.fragments)));
  if (request.quick) return columns;
  columns.emplace_back("bus/frame", bytes(ratio(c.bus.bytes, c.frames)));
  const auto rate = [&](explore::Statistic statistic) {
    return fmt::format("{:.1f}", ratio(1e3, row.times.of(statistic)));
  };
  columns.emplace_back("mean frames/s", rate(explore::Statistic::kMean));
  columns.emplace_back("95%", rate(explore::Statistic::kP95));
  columns.emplace_back("worst", rate(explore::Statistic::kWorst));
  if (row.point->pictures_id.empty()) return columns;
  const auto& error = row.picture_error;
  columns.emplace_back("picture", !error        ? "?"
                                  : *error == 0 ? "same"
                                                : fmt::format("{:.1f} dB", explore::psnr(*error)));
  return columns;
}

Markup points_section(const SweepResults& results, const Verdict& verdict) {
  constexpr size_t kMostRows = 1000;
  if (results.rows.empty()) return {};
  Table table(readable_headings(results), results.request->inputs.size() > 1 ? 1 : 0);
  for (const Row& row : std::span(results.rows).first(std::min(kMostRows, results.rows.size()))) {
    table.add_text_row(readable_cells(results, row),
                       verdict.recommended != nullptr && row.point->place == verdict.place);
  }
  std::string caption = "`sweep.csv` has every row and every counter.";
  if (!results.rows[0].point->pictures_id.empty()) {
    caption += " A picture's PSNR is that of its worst frame, against the base board.";
  }
  return figure(results.rows.size() > kMostRows ? fmt::format("The first {} rows", kMostRows)
                                                : counted(results.rows.size(), "row"),
                table.markup(), caption);
}

std::vector<Headline> headlines_of(const SweepResults& results, const Verdict& verdict) {
  if (verdict.shown == nullptr) return {};
  const explore::Cost& cost = verdict.shown->dearest->cost;
  return {{rounded(verdict.shown->frame_ms) + " ms",
           fmt::format("{}, {}", statistic_name(results.question.goal.statistic),
                       verdict.recommended ? "as recommended" : "short of a recommendation")},
          {amount_of(Measure::kPrice, total(cost.price)), "its price"},
          {amount_of(Measure::kArea, total(cost.area_mm2)), "its silicon"},
          {bytes(cost.memory_bytes), "all its memory"},
          {amount_of(Measure::kEnergy, total(cost.energy_mj)), "its energy for a frame"},
          {grouped(results.designs.size()),
           fmt::format("of {} simulated", counted(results.request->space.size(), "point"))}};
}

Markup steps_section(const SweepResults& results, const Verdict& verdict) {
  const std::vector<std::vector<std::string>> steps = steps_table(results, verdict);
  if (steps.empty()) return {};
  // A table's second column of text is the one that wraps.
  const auto remark_second = [](std::vector<std::string> row) {
    std::rotate(row.begin() + 1, row.end() - 1, row.end());
    return row;
  };
  Table table(remark_second(steps.front()), 2);
  for (const auto& row : std::span(steps).subspan(1)) table.add_text_row(remark_second(row));
  return figure("One step away", table.markup(),
                fmt::format("Each row changes one key. Speed is by the {}.",
                            statistic_name(results.question.goal.statistic)));
}

Markup board_section(const SweepResults& results) {
  if (results.rows.empty()) return {};
  std::map<std::string_view, std::string> varied;
  for (const explore::Axis& axis : results.request->space.axes()) {
    varied[axis.key->name] = fmt::format("{}", fmt::join(axis.values, ", "));
  }
  return board_table(results.rows[0].point->board, varied);
}

std::string title_of(const explore::SweepRequest& request, std::string_view command) {
  std::string title =
      fmt::format("texsim {}: {} on {}", command, fmt::join(request.inputs, ", "), request.board);
  if (request.reading.scale != 1) title += fmt::format(", at scale {}", request.reading.scale);
  if (request.sampled()) title += ", sampled";
  const explore::FrameRange& frames = request.frames;
  if (frames.last != explore::FrameRange::kOpenEnd) {
    return title + fmt::format(", frames {} to {}", frames.first, frames.last);
  }
  return frames.first == 0 ? title : title + fmt::format(", from frame {}", frames.first);
}

}  // namespace

std::vector<std::string> readable_headings(const SweepResults& results) {
  std::vector<std::string> headings;
  if (results.rows.empty()) return headings;
  for (const auto& column : readable(results, results.rows[0])) headings.push_back(column.first);
  return headings;
}

std::vector<std::string> readable_cells(const SweepResults& results, const Row& row) {
  std::vector<std::string> cells;
  for (const auto& column : readable(results, row)) cells.push_back(column.second);
  return cells;
}

std::string sweep_page(const SweepResults& results, const Verdict& verdict,
                       std::string_view command) {
  const bool searched = was_searched(results);
  Page page(title_of(*results.request, command), verdict.sentence);
  if (!verdict.settings.empty()) page.add_to_header(paragraph('`' + verdict.settings + '`'));
  page.add_to_header(
      headlines(headlines_of(results, verdict)) + notice("Before you sign", verdict.remarks) +
      notice("Points that failed", failure_lines(results)) +
      notice("Notes",
             caveat_lines(results, searched ? std::optional(verdict.place) : std::nullopt)));
  page.add_section("Steps", steps_section(results, verdict));
  page.add_section("Cost and speed", pareto_section(results, verdict));
  if (verdict.shown != nullptr) {
    const Row& row = *verdict.shown->dearest;
    page.add_section("Parts", cost_section(row.cost, row.point->board.cost.process_nm));
  }
  // A search's points are scattered, so they make neither curves nor a table to read.
  if (!searched) {
    page.add_section("Curves", curves_section(results, verdict));
    page.add_section("Points", points_section(results, verdict));
  }
  page.add_section("Board", board_section(results));
  return page.html();
}

}  // namespace texsim::report
