#include "texsim/report/replay/replay_page.hpp"

#include <fmt/format.h>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/html/board_table.hpp"
#include "texsim/report/replay/summary.hpp"
#include "texsim/report/sample_words.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

std::vector<Headline> headlines_of(const Record& record) {
  const board::Counters& c = record.totals;
  if (c.cycles == 0) {
    return {{grouped(c.frames), "frames"},
            {compact(c.primitives), "primitives"},
            {compact(c.fragments), "fragments"}};
  }
  const auto millions = [&](uint64_t amount) {
    return rounded(explore::per_second(amount, c, record.board) / 1e6);
  };
  const bool cached = record.board.cache.size != 0 && explore::all_tmus(c).lookups != 0;
  return {
      {c.frames == 0 ? "–" : rounded(explore::frame_milliseconds(c, record.board)) + " ms",
       "mean frame time"},
      {millions(c.fragments) + " M/s", "fragments"},
      {cached ? percent(1 - explore::miss_rate(c)) : "–", "cache hit rate"},
      {rounded(explore::ratio(explore::texel_bytes(c), c.fragments)) + " B", "read a fragment"},
      {millions(c.memory.bytes_read + c.memory.bytes_written) + " MB/s", "texture memory traffic"},
      {millions(c.bus.bytes) + " MB/s", "bus traffic"},
  };
}

Markup notices_of(const explore::Caveats& caveats) {
  std::vector<std::string> lines = caveats.lines();
  lines.insert(lines.end(), caveats.warnings.begin(), caveats.warnings.end());
  return notice("Failed expectations", caveats.failed_expectations) + notice("Notes", lines);
}

}  // namespace

Markup scope_of_findings(const Record& record) {
  if (record.analysed) return {};
  const auto& findings = record.profile.findings;
  if (!findings) {
    return paragraph(
        "No frame was analysed. Replay with `--analyse` for miss classes and curves, working sets, "
        "and the cost of each texture and draw.");
  }
  return paragraph(
      fmt::format("Of frame {} alone, with the caches empty at its start. Replay with `--analyse` "
                  "to cover every frame.",
                  findings->first_frame));
}

std::string replay_page(const Record& record) {
  Page page(fmt::format("texsim replay: {}, {}", record.input,
                        frame_span(record.first_frame, record.totals.frames)),
            answer(record));
  page.add_to_header(headlines(headlines_of(record)));
  if (record.sample) {
    const std::vector<std::string> lines{sample_words(record.sample, record.frame_cycles()) + '.',
                                         "In the charts, each frame shows its stand-in."};
    page.add_to_header(notice("Sampled", lines));
  }
  page.add_to_header(notices_of(record.caveats));
  page.add_section("Screen maps", screen_section(record));
  page.add_section("Time", time_section(record));
  page.add_section("Frames", frames_section(record));
  page.add_section("Cache", cache_section(record));
  page.add_section("Textures and draws", costs_section(record));
  page.add_section("Memory", memory_section(record));
  if (record.timed) {
    page.add_section("Cost", cost_section(explore::cost_of(record.board, record.totals),
                                          record.board.cost.process_nm));
  }
  page.add_section("Board", board_table(record.board, {}));
  return page.html();
}

}  // namespace texsim::report
