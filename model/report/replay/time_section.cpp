#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "texsim/config/board_shape.hpp"
#include "texsim/explore/ideals.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/report/html/chart.hpp"
#include "texsim/report/replay/frame_groups.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/replay/summary.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using board::Counters;
using explore::ratio;

// Loading frames can be a hundred times longer than the rest, and would flatten them.
double ceiling_for(std::vector<double> heights) {
  std::sort(heights.begin(), heights.end());
  const double typical = heights[(heights.size() - 1) * 4 / 5];
  return heights.back() > 3 * typical ? 1.5 * typical : 0;
}

Markup causes_by_frame(const Record& record) {
  if (record.frames.empty()) return {};
  const FrameGroups groups(record);
  const auto time_of = [&](auto cycles_of) {
    return groups.means(
        [&](size_t i) { return explore::milliseconds(cycles_of(record.frames[i]), record.board); });
  };
  BarChart chart{groups.axis(), "Frame time (ms)"};
  chart.full_width = true;
  chart.ceiling = ceiling_for(time_of([](const Counters& c) { return c.cycles; }));
  for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
    chart.layers.push_back({spaced(board::kCauseNames[cause]),
                            time_of([&](const Counters& c) { return c.cycles_by_cause[cause]; })});
  }
  return figure(
      "Cycles by cause, over time", draw(chart),
      chart.ceiling == 0 ? "" : "A triangle marks a bar that is cut off; hover for its height.");
}

uint32_t channels_of(const config::BoardConfig& board) {
  const bool own = board.framebuffer.memory == config::FramebufferMemory::kOwn;
  return config::memory_channels(board) + (own ? 1 : 0);
}

Markup memory_by_frame(const Record& record) {
  if (record.frames.empty()) return {};
  using Busy = Counters::Memory::BusyByClient;
  const FrameGroups groups(record);
  BarChart chart{groups.axis(), "Memory busy (%)"};
  chart.full_width = true;
  for (const auto& client : {std::pair("texture", &Busy::texture),
                             {"upload", &Busy::upload},
                             {"colour", &Busy::colour},
                             {"depth", &Busy::depth},
                             {"display", &Busy::display}}) {
    chart.layers.push_back({client.first, groups.means([&](size_t i) {
                              const Counters& c = record.frames[i];
                              return 100 * ratio(c.memory.busy_by_client.*client.second,
                                                 c.cycles * channels_of(record.board));
                            })});
  }
  return figure(
      "Who used the memory", draw(chart),
      fmt::format("Opening pages and moving data, over all channels. This board idealises {}.",
                  fmt::join(explore::ideals_of(record.board), "; ")));
}

Markup cause_table(const Counters& c) {
  Table table({"Cause", "The board is", "Cycles", "Share"}, 2);
  for (size_t cause = 0; cause < board::kCauseNames.size(); ++cause) {
    const board::Cycle cycles = c.cycles_by_cause[cause];
    if (cycles == 0) continue;
    const double share = ratio(cycles, c.cycles);
    table.add_row({text(spaced(board::kCauseNames[cause])), text(cause_meaning(cause)),
                   text(compact(cycles)), share_cell(percent(share), share)});
  }
  return figure("Where the cycles went", table.markup());
}

Markup occupancy_table(const Counters& c, const config::BoardConfig& board) {
  Table table({"Resource", "Mean in use", "Capacity", "Share"}, 1);
  const auto add = [&](const char* name, board::Cycle held, uint32_t capacity, const char* unit) {
    const double mean = ratio(held, c.cycles);
    const double share = std::min(ratio(mean, capacity), 1.0);
    table.add_row({text(name), text(rounded(mean)), text(counted(capacity, unit)),
                   share_cell(percent(share), share)});
  };
  add("Command FIFO", c.queued.command_words, board.command.fifo_depth, "word");
  add("Prefetch FIFO", c.queued.prefetch_fragments,
      board.cache.prefetch_depth / board.raster.pipelines,
      board.raster.pipelines == 1 ? "fragment" : "group");
  add("Miss queues", c.queued.misses, board.cache.miss_queue * board.tmu.count, "line");
  add("Memory", c.memory.busy_cycles, channels_of(board), "channel");
  return figure("Occupancy", table.markup(),
                fmt::format("{} of the memory's accesses find their page open.",
                            percent(explore::page_hit_rate(c))));
}

Markup latency_histogram(const Counters& c) {
  const auto& counts = c.miss_latency;
  const double total = std::accumulate(counts.begin(), counts.end(), 0.0);
  BarChart chart{{"Latency of a read (cycles)"}, "Share of reads (%)", {Layer{}}};
  for (size_t bucket = 0; bucket < counts.size(); ++bucket) {
    const auto used = [](uint64_t count) { return count != 0; };
    if (std::none_of(counts.begin(), counts.begin() + bucket + 1, used)) continue;
    if (std::none_of(counts.begin() + bucket, counts.end(), used)) break;
    const uint64_t shortest = uint64_t{1} << bucket;
    chart.x.categories.push_back(fmt::format("{}-{}", shortest, 2 * shortest - 1));
    chart.layers[0].values.push_back(100 * counts[bucket] / total);
  }
  return figure("Miss latency", draw(chart), "From a TMU's request to its last byte.");
}

Markup traffic_by_frame(const Record& record) {
  const FrameGroups groups(record);
  const auto series = [&](const char* name, auto bytes_of) {
    return groups.series(name, [&](size_t i) { return bytes_of(record.frames[i]) / kMebibyte; });
  };
  const LineChart chart{
      groups.axis(),
      {"Traffic (MiB a frame)"},
      {series("texel reads", [](const Counters& c) { return c.memory.bytes_read; }),
       series("texel writes", [](const Counters& c) { return c.memory.bytes_written; }),
       series("bus", [](const Counters& c) { return c.bus.bytes; }),
       series("reloads", [](const Counters& c) { return c.residency.reload_bytes; })}};
  return figure("Traffic", draw(chart));
}

}  // namespace

Markup time_section(const Record& record) {
  const Counters& c = record.totals;
  if (c.cycles == 0) return {};
  return causes_by_frame(record) + memory_by_frame(record) +
         wide_grid(cause_table(c) + traffic_by_frame(record) + latency_histogram(c) +
                   occupancy_table(c, record.board));
}

}  // namespace texsim::report
