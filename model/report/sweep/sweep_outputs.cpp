#include "texsim/report/sweep/sweep_outputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "texsim/config/values.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/columns.hpp"
#include "texsim/report/sweep/sweep_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Row;
using explore::SweepResults;
using Cells = std::vector<std::string>;

Cells point_headings(const explore::SweepRequest& request) {
  Cells headings{"trace"};
  for (const explore::Axis& axis : request.space.axes()) headings.emplace_back(axis.key->name);
  return headings;
}

Cells point_cells(const explore::SweepRequest& request, const explore::Point& point) {
  Cells cells{io::quote_csv(request.inputs[point.input])};
  for (const explore::Axis& axis : request.space.axes()) {
    cells.push_back(io::quote_csv(config::plain_value(point.board, *axis.key)));
  }
  return cells;
}

uint64_t total(const stream::Counts& counts) {
  uint64_t sum = 0;
  for (const auto& [name, count] : counts) sum += count;
  return sum;
}

// Headings with their values, for what is not a counter.
std::vector<std::pair<std::string, std::string>> extras(const SweepResults& results,
                                                        const Row& row) {
  const config::BoardConfig& board = row.point->board;
  std::vector<std::pair<std::string, std::string>> columns{
      {"frames", std::to_string(row.outcome.totals.frames)},
      {"sram_bits", std::to_string(explore::sram_bits(board))},
      {"unsupported", std::to_string(total(row.outcome.caveats.unsupported))},
      {"gl_errors", std::to_string(total(row.outcome.caveats.gl_errors))}};
  if (results.request->quick) return columns;
  const explore::Design* design = results.design_at(row.point->place);
  columns.emplace_back("slowest_frame_ms",
                       csv_number(explore::milliseconds(row.outcome.slowest_frame, board)));
  columns.emplace_back("pareto", design != nullptr && design->pareto ? "1" : "0");
  if (row.point->pictures_id.empty()) return columns;
  const auto& error = row.picture_error;
  columns.emplace_back("picture_rmse", error ? csv_number(std::sqrt(*error)) : "");
  columns.emplace_back("picture_psnr_db", error ? csv_number(psnr(*error)) : "");
  return columns;
}

std::string sweep_csv(const SweepResults& results) {
  const explore::SweepRequest& request = *results.request;
  const Detail detail = request.quick ? Detail::kCaches : Detail::kTimed;
  Cells headings;
  const Row& any = results.rows.empty() ? results.failures.front() : results.rows.front();
  for (const auto& column : extras(results, any)) headings.push_back(column.first);
  std::string csv = csv_line({point_headings(request), counter_headings(detail), headings});
  for (const Row& row : results.rows) {
    Cells cells;
    for (const auto& column : extras(results, row)) cells.push_back(column.second);
    csv += csv_line({point_cells(request, *row.point),
                     counter_cells(detail, row.outcome.totals, row.point->board), cells});
  }
  return csv;
}

std::string failures_csv(const SweepResults& results) {
  std::string csv = csv_line({point_headings(*results.request), {"error"}});
  for (const Row& row : results.failures) {
    csv +=
        csv_line({point_cells(*results.request, *row.point), {io::quote_csv(row.outcome.error)}});
  }
  return csv;
}

std::string aligned(const std::vector<Cells>& rows) {
  std::vector<size_t> widths(rows.front().size());
  for (const Cells& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const Cells& row : rows) {
    for (size_t i = 0; i < row.size(); ++i) {
      text += fmt::format("  {:>{}}", io::printable(row[i]), widths[i]);
    }
    text += '\n';
  }
  return text;
}

// Every point if they are few, and otherwise the Pareto front.
std::string terminal_table(const SweepResults& results) {
  constexpr size_t kMostRows = 24;
  const bool everything = results.rows.size() <= kMostRows;
  std::vector<Cells> rows{readable_headings(results)};
  for (const Row& row : results.rows) {
    const explore::Design* design = results.design_at(row.point->place);
    if (everything || (design != nullptr && design->pareto))
      rows.push_back(readable_cells(results, row));
  }
  if (rows.size() == 1 || rows.size() > kMostRows + 1) return {};
  return (everything ? "" : "The Pareto front:\n") + aligned(rows) + '\n';
}

}  // namespace

std::string write_sweep(const SweepResults& results, double goal_ms, const std::string& folder) {
  const Verdict verdict = verdict_of(results, goal_ms);
  const std::string failures = folder + "/failures.csv";
  io::write_file(folder + "/sweep.csv", sweep_csv(results));
  if (results.failures.empty()) {
    ::unlink(failures.c_str());
  } else {
    io::write_file(failures, failures_csv(results));
  }
  io::write_file(folder + "/report.html", sweep_page(results, verdict));

  std::string summary = terminal_table(results);
  for (const std::string& line : caveat_lines(results)) summary += io::printable(line) + '\n';
  return summary + fmt::format("{0}\nWrote {1} to {2}/sweep.csv, and {2}/report.html\n",
                               io::printable(verdict.sentence), counted(results.rows.size(), "row"),
                               io::printable(folder));
}

}  // namespace texsim::report
