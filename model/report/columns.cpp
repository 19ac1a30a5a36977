#include "texsim/report/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "texsim/explore/metrics.hpp"

namespace texsim::report {
namespace {

using explore::all_tmus;
using explore::ratio;

struct Column {
  std::string name;
  Detail needs;
  std::string value;
};

// Every counter that names a column, in the order of its declaration.
std::vector<Column> counter_columns(const board::Counters& c) {
  std::vector<Column> columns;
  for (const board::CounterEntry& entry : board::counter_table()) {
    if (entry.column.empty()) continue;
    columns.push_back({std::string(entry.column), entry.needs, std::to_string(entry.value(c))});
  }
  return columns;
}

std::vector<Column> columns(Detail detail, const board::Counters& c,
                            const config::BoardConfig& board) {
  using enum Detail;
  using std::to_string;
  std::vector<Column> counters = counter_columns(c);
  const auto take = [&](std::string_view name) {
    const auto found = std::find_if(counters.begin(), counters.end(),
                                    [&](const Column& column) { return column.name == name; });
    Column column = std::move(*found);
    counters.erase(found);
    return column;
  };
  const double bytes_per_fragment = ratio(explore::texel_bytes(c), c.fragments);
  // The columns that most readers want come first, and the other counters follow the causes.
  std::vector<Column> all{
      take("cycles"),
      {"frame_ms", kTimed, csv_number(explore::frame_milliseconds(c, board))},
      {"fps", kTimed, csv_number(explore::per_second(c.frames, c, board))},
      take("primitives"),
      take("fragments"),
      {"samples", kUntimed, to_string(all_tmus(c).samples)},
      {"cache_lookups", kCaches, to_string(all_tmus(c).lookups)},
      {"cache_misses", kCaches, to_string(all_tmus(c).misses)},
      {"miss_rate", kCaches, csv_number(explore::miss_rate(c))},
      {"bytes_per_fragment", kTimed, csv_number(bytes_per_fragment)},
      take("memory_bytes_read"),
      take("memory_bytes_written"),
      {"page_hit_rate", kTimed, csv_number(explore::page_hit_rate(c))},
      take("bus_bytes"),
      take("bus_texel_bytes"),
      take("uploads"),
      take("evictions"),
      take("reload_bytes"),
      {"mean_command_fifo", kTimed, csv_number(ratio(c.queued.command_words, c.cycles))},
      {"mean_prefetch_fifo", kTimed, csv_number(ratio(c.queued.prefetch_fragments, c.cycles))},
      {"mean_miss_queue", kTimed, csv_number(ratio(c.queued.misses, c.cycles))},
  };
  for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
    all.push_back({fmt::format("cycles_{}", board::kCauseNames[cause]), kTimed,
                   to_string(c.cycles_by_cause[cause])});
  }
  all.insert(all.end(), counters.begin(), counters.end());
  std::erase_if(all, [&](const Column& column) { return column.needs > detail; });
  return all;
}

}  // namespace

std::vector<std::string> counter_headings(Detail detail) {
  std::vector<std::string> headings;
  for (const Column& column : columns(detail, {}, {})) headings.push_back(column.name);
  return headings;
}

std::vector<std::string> counter_cells(Detail detail, const board::Counters& counters,
                                       const config::BoardConfig& board) {
  std::vector<std::string> cells;
  for (const Column& column : columns(detail, counters, board)) cells.push_back(column.value);
  return cells;
}

std::string csv_number(double value) { return fmt::format("{:.6g}", value); }

std::string csv_line(const std::vector<std::vector<std::string>>& parts) {
  std::vector<std::string> cells;
  for (const auto& part : parts) cells.insert(cells.end(), part.begin(), part.end());
  return fmt::format("{}\n", fmt::join(cells, ","));
}

}  // namespace texsim::report
