#include <fmt/format.h>

#include "texsim/config/values.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/report/html/chart.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::ratio;

Markup miss_curves(const explore::Findings& findings, const config::BoardConfig::Cache& cache) {
  const board::Counters::Tmu tmus = explore::all_tmus(findings.counters);
  const auto mark = [&](uint32_t size, uint64_t misses) {
    const double rate = ratio(misses, tmus.lookups);
    return Mark{static_cast<double>(size), 100 * rate,
                fmt::format("{}: {}", config::short_size(size), percent(rate))};
  };
  LineChart chart{{"Cache size (bytes for each TMU)", Scale::kBinary},
                  {"Miss rate (% of lookups)", Scale::kLog}};
  for (const explore::CurvePoint& point : findings.lru_curves) {
    const std::string name = counted(point.ways, "way");
    if (chart.series.empty() || chart.series.back().name != name)
      chart.series.push_back({name, {}});
    chart.series.back().marks.push_back(mark(point.size, point.misses));
  }
  if (cache.size != 0) {
    Mark here = mark(cache.size, tmus.misses);
    here.label = "this board";
    chart.series.push_back({"", {here}, Stroke::kFaintDots});
  }
  return figure(
      "Miss curves", draw(chart),
      fmt::format("Exact for LRU, with lines of {} bytes and this board's index and split.",
                  cache.line));
}

Markup miss_classes(const explore::Findings& findings) {
  if (!findings.miss_classes || !findings.optimal_misses) return {};
  const board::Counters::Tmu tmus = explore::all_tmus(findings.counters);
  Table table({"Class", "Misses", "Of lookups", "Of misses"}, 1);
  const auto add = [&](const char* name, uint64_t misses) {
    const double share = ratio(misses, tmus.misses);
    table.add_row({text(name), text(grouped(misses)), text(percent(ratio(misses, tmus.lookups))),
                   share_cell(percent(share), share)});
  };
  add("Compulsory", findings.miss_classes->compulsory);
  add("Capacity", findings.miss_classes->capacity);
  add("Conflict", findings.miss_classes->conflict);
  add("All", tmus.misses);
  add("Belady's optimum", *findings.optimal_misses);
  return figure("Why the cache misses", table.markup(),
                "A compulsory miss is a line's first use. A capacity miss would also happen in a "
                "fully associative LRU cache of this size; a conflict miss would not. No "
                "replacement policy can do better than Belady's with these sets and ways.");
}

}  // namespace

Markup cache_section(const Record& record) {
  if (explore::all_tmus(record.totals).lookups == 0) return {};
  const auto& findings = record.profile.findings;
  if (!findings) return scope_of_findings(record);
  return scope_of_findings(record) +
         wide_grid(miss_curves(*findings, record.board.cache) + miss_classes(*findings));
}

}  // namespace texsim::report
