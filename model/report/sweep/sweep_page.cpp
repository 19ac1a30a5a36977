#include "texsim/report/sweep/sweep_page.hpp"

#include <fmt/format.h>

#include "texsim/explore/metrics.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/report/html/board_table.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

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
  columns.emplace_back("SRAM", bits(explore::sram_bits(row.point->board)));
  columns.emplace_back("misses", fmt::format("{:.2f}%", 100 * explore::miss_rate(c)));
  if (request.quick) return columns;
  columns.emplace_back("B/fragment",
                       fmt::format("{:.2f}", ratio(explore::texel_bytes(c), c.fragments)));
  columns.emplace_back("bus/frame", bytes(ratio(c.bus.bytes, c.frames)));
  columns.emplace_back("ms/frame", fmt::format("{:.2f}", row.frame_ms()));
  columns.emplace_back("frames/s", fmt::format("{:.1f}", ratio(1e3, row.frame_ms())));
  if (row.point->pictures_id.empty()) return columns;
  const auto& error = row.picture_error;
  columns.emplace_back("picture", !error        ? "?"
                                  : *error == 0 ? "same"
                                                : fmt::format("{:.1f} dB", psnr(*error)));
  return columns;
}

Markup points_section(const SweepResults& results, const Verdict& verdict) {
  constexpr size_t kMostRows = 1000;
  if (results.rows.empty()) return {};
  Table table(readable_headings(results), results.request->inputs.size() > 1 ? 1 : 0);
  for (const Row& row : std::span(results.rows).first(std::min(kMostRows, results.rows.size()))) {
    table.add_text_row(readable_cells(results, row), row.point->place == verdict.place);
  }
  std::string caption = "`sweep.csv` has every row and every counter.";
  if (!results.rows[0].point->pictures_id.empty()) {
    caption += " A picture's PSNR is against the first row of its input.";
  }
  return figure(results.rows.size() > kMostRows ? fmt::format("The first {} rows", kMostRows)
                                                : counted(results.rows.size(), "row"),
                table.markup(), caption);
}

std::vector<Headline> headlines_of(const SweepResults& results, const Verdict& verdict) {
  const explore::Design* chosen = results.design_at(verdict.place);
  if (chosen == nullptr) return {};
  return {{rounded(chosen->frame_ms) + " ms", "mean frame time, as recommended"},
          {bits(chosen->sram_bits), "its SRAM"},
          {bytes(chosen->memory_bytes), "its texture memory"},
          {rounded(results.fastest()->frame_ms) + " ms", "the fastest point's frame time"},
          {grouped(results.designs.size()), "points compared"}};
}

Markup board_section(const SweepResults& results) {
  if (results.rows.empty()) return {};
  std::map<std::string_view, std::string> varied;
  for (const explore::Axis& axis : results.request->space.axes()) {
    varied[axis.key->name] = fmt::format("{}", fmt::join(axis.values, ", "));
  }
  return board_table(results.rows[0].point->board, varied);
}

std::string title_of(const explore::SweepRequest& request) {
  std::string title =
      fmt::format("texsim sweep: {} on {}", fmt::join(request.inputs, ", "), request.board);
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

std::string sweep_page(const SweepResults& results, const Verdict& verdict) {
  Page page(title_of(*results.request), verdict.sentence);
  page.add_to_header(headlines(headlines_of(results, verdict)) +
                     notice("Points that failed", failure_lines(results)) +
                     notice("Notes", caveat_lines(results)));
  page.add_section("Cost and speed", pareto_section(results, verdict));
  page.add_section("Curves", curves_section(results, verdict));
  page.add_section("Points", points_section(results, verdict));
  page.add_section("Board", board_section(results));
  return page.html();
}

}  // namespace texsim::report
