#include "texsim/report/sweep/sweep_outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/config/board_file.hpp"
#include "texsim/config/values.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/explore/picture_error.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/quote.hpp"
#include "texsim/io/text.hpp"
#include "texsim/report/columns.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/reused_folder.hpp"
#include "texsim/report/sweep/remarks.hpp"
#include "texsim/report/sweep/steps.hpp"
#include "texsim/report/sweep/sweep_page.hpp"
#include "texsim/report/sweep/verdict_json.hpp"
#include "texsim/report/text_table.hpp"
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
  const explore::FrameSample& sample = results.request->sample_of(row.point->input);
  if (results.request->sampled()) {
    columns.emplace_back("sampled_frames", std::to_string(sample ? sample.frames().size()
                                                                 : row.outcome.totals.frames));
  }
  if (results.request->quick) return columns;
  if (results.request->sampled()) {
    columns.emplace_back("cycles_error",
                         csv_number(sample.error_of_total(row.outcome.frame_cycles)));
  }
  const explore::Design* design = results.design_at(row.point->place);
  columns.emplace_back("slowest_frame_ms", csv_number(row.times.percentile(100)));
  columns.emplace_back("pareto", design != nullptr && design->pareto ? "1" : "0");
  columns.insert(columns.end(),
                 {{"median_frame_ms", csv_number(row.times.percentile(50))},
                  {"p95_frame_ms", csv_number(row.times.percentile(95))},
                  {"price", csv_number(total(row.cost.price))},
                  {"area_mm2", csv_number(total(row.cost.area_mm2))},
                  {"energy_mj_per_frame", csv_number(total(row.cost.energy_mj))},
                  {"pins", std::to_string(row.cost.pins)},
                  {"board_memory_bytes", std::to_string(row.cost.memory_bytes)},
                  {"barred", design != nullptr && !design->barred.empty() ? "1" : "0"}});
  if (row.point->pictures_id.empty()) return columns;
  const auto& error = row.picture_error;
  columns.emplace_back("picture_rmse", error ? csv_number(std::sqrt(*error)) : "");
  columns.emplace_back("picture_psnr_db", error ? csv_number(explore::psnr(*error)) : "");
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

Verdict write_files(const SweepResults& results, std::string_view command,
                    const std::string& folder) {
  Verdict verdict = verdict_of(results);
  io::write_file(folder + "/sweep.csv", sweep_csv(results));
  if (!results.failures.empty()) io::write_file(folder + "/failures.csv", failures_csv(results));
  io::write_file(folder + "/verdict.json", verdict_json(results, verdict));
  io::write_file(folder + "/report.html", sweep_page(results, verdict, command));
  return verdict;
}

std::string lines_of(const std::vector<std::string>& lines, std::string_view indent = {}) {
  std::string text;
  for (const std::string& line : lines) text += fmt::format("{}{}\n", indent, io::printable(line));
  return text;
}

std::string verdict_text(const Verdict& verdict) {
  std::string text = lines_of({verdict.sentence});
  if (!verdict.settings.empty()) text += lines_of({verdict.settings}, "  ");
  if (verdict.shown != nullptr && verdict.shown->slowest->outcome.frame_cycles.size() > 1) {
    text += fmt::format("  Its frames: {}.\n", spread_of(verdict.shown->slowest->times));
  }
  return text + lines_of(verdict.remarks, "  ");
}

std::string board_file(const SweepResults& results, const Verdict& verdict) {
  const explore::SweepRequest& request = *results.request;
  config::BoardFile file = config::read_board(request.board, request.settings);
  file.config = request.space.board(file.config, verdict.place);
  file.config.name += "-sized";
  file.description = io::printable(verdict.sentence);
  return sealed_board_file(config::to_toml(file));
}

}  // namespace

std::string write_sweep(const SweepResults& results, const std::string& folder) {
  const Verdict verdict = write_files(results, "sweep", folder);
  return terminal_table(results) + lines_of(caveat_lines(results)) + verdict_text(verdict) +
         fmt::format("Wrote {0} to {1}/sweep.csv, and {1}/report.html\n",
                     counted(results.rows.size(), "row"), io::printable(folder));
}

std::string write_sizing(const SweepResults& results, const std::string& folder) {
  const Verdict verdict = write_files(results, "size", folder);
  std::string written = folder + "/report.html";
  if (verdict.recommended != nullptr) {
    io::write_file(folder + "/board.toml", board_file(results, verdict));
    written = fmt::format("{}/board.toml and {}", folder, written);
  }
  std::string text = lines_of(caveat_lines(results, verdict.place)) + verdict_text(verdict);
  if (const std::vector<Cells> steps = steps_table(results, verdict); !steps.empty()) {
    text += "\nOne step away:\n" + aligned(steps, {0, steps[0].size() - 1}) + '\n';
  }
  return text + fmt::format("Simulated {} of {}. Wrote {}\n", grouped(results.designs.size()),
                            counted(results.request->space.size(), "point"),
                            io::printable(written));
}

}  // namespace texsim::report
