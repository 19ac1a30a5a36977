#include "texsim/report/sweep/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "texsim/config/board_shape.hpp"
#include "texsim/explore/ideals.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/explore/picture_error.hpp"
#include "texsim/explore/sweep/meters.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/sample_words.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::Design;
using explore::ratio;
using explore::Row;
using explore::SweepResults;
using Lines = std::vector<std::string>;

// For each kind of reason, the cheapest that would have won, or else the fastest.
void add_passed_over(Lines& lines, const SweepResults& results, const Verdict& verdict) {
  constexpr double kNoSaving = 0.9999;
  const double goal_ms = results.question.goal.frame_ms;
  std::vector<const Design*> rivals;
  for (const Design& design : results.designs) {
    if (verdict.recommended && design.cost > kNoSaving * verdict.recommended->cost) break;
    if (!design.barred.empty() && design.frame_ms <= std::max(goal_ms, verdict.shown->frame_ms)) {
      rivals.push_back(&design);
    }
  }
  std::stable_sort(rivals.begin(), rivals.end(), [&](const Design* a, const Design* b) {
    return std::max(a->frame_ms, goal_ms) < std::max(b->frame_ms, goal_ms);
  });
  std::set<std::string> kinds;
  for (const Design* rival : rivals) {
    if (!kinds.insert(rival->spoils_pictures ? "pictures" : rival->barred).second) continue;
    lines.push_back(fmt::format("With {} the board reaches {} for {}, but {}.",
                                difference(results, rival->place, verdict.place),
                                rounded(1e3 / rival->frame_ms),
                                amount_of(results.question.minimise, rival->cost), rival->barred));
  }
}

void add_key_findings(Lines& lines, const SweepResults& results, const Verdict& verdict) {
  const explore::Measure measure = results.question.minimise;
  for (size_t axis = 0; axis < verdict.keys.size(); ++axis) {
    const std::string_view key = results.request->space.axes()[axis].key->name;
    const auto [no_effect, no_cost] = verdict.keys[axis];
    if (no_effect) {
      lines.push_back(
          fmt::format("{} has no effect here{}.", key,
                      no_cost ? ", and no cost" : " on speed or pictures, only on cost"));
    } else if (no_cost) {
      // Prices may still differ, by the energy of a frame.
      lines.push_back(
          fmt::format("{} has no cost in {} here, so nothing weighs against its best value.", key,
                      measure == explore::Measure::kPrice ? "hardware" : name_of(measure)));
    }
  }
}

void add_changed_picture(Lines& lines, const SweepResults& results, const Verdict& verdict) {
  double worst = 0;
  for (const Row& row : results.rows) {
    if (row.point->place == verdict.place) worst = std::max(worst, row.picture_error.value_or(0));
  }
  if (worst == 0 || verdict.shown->spoils_pictures) return;
  lines.push_back(fmt::format("Its pictures differ from the base board's: the worst has {:.1f} dB.",
                              explore::psnr(worst)));
}

void add_samples(Lines& lines, const SweepResults& results, const Verdict& verdict) {
  for (const Row& row : results.rows) {
    const explore::FrameSample& sample = results.request->sample_of(row.point->input);
    if (!sample || row.point->place != verdict.place) continue;
    lines.push_back(fmt::format("{} is sampled: {}.",
                                file_name(results.request->inputs[row.point->input]),
                                sample_words(sample, row.outcome.frame_cycles)));
  }
}

// Loading screens lift a run's mean, and one frame of uploads decides a short run's percentile.
void add_uneven_frames(Lines& lines, const SweepResults& results, const Row& row) {
  constexpr double kUneven = 1.5;
  const explore::Statistic statistic = results.question.goal.statistic;
  if (row.times.percentile(75) > 1.2 * row.times.mean()) {
    lines.push_back(fmt::format(
        "Its mean of {} frames a second flatters it: a quarter of the frames run at {} or less.",
        rounded(1e3 / row.times.mean()), rounded(1e3 / row.times.percentile(75))));
  }
  if (statistic == explore::Statistic::kMean ||
      row.times.of(statistic) < kUneven * row.times.percentile(75)) {
    return;
  }
  const std::vector<board::Cycle>& frames = row.outcome.frame_cycles;
  std::vector<uint64_t> slow;
  for (size_t frame = 0; frame < frames.size(); ++frame) {
    if (explore::milliseconds(frames[frame], row.point->board) < row.times.of(statistic)) continue;
    slow.push_back(results.request->frames.first + frame);
  }
  constexpr size_t kMostNamed = 6;
  const bool more = slow.size() > kMostNamed;
  slow.resize(std::min(slow.size(), kMostNamed));
  lines.push_back(
      fmt::format("The goal turns on frame{} {}{}, at {} times the median or more. If that is "
                  "loading, leave it "
                  "out with --frames.",
                  slow.size() == 1 ? "" : "s", fmt::join(slow, ", "), more ? " and others" : "",
                  rounded(row.times.of(statistic) / row.times.percentile(50))));
}

// At most every line of every cache is filled once too often.
void add_cold_start(Lines& lines, const SweepResults& results, const Row& row) {
  const config::BoardConfig& board = row.point->board;
  if (results.request->frames.first == 0 || results.request->sample_of(row.point->input) ||
      explore::schedule_of(*results.request, *row.point).warm_up_frames() != 0) {
    return;
  }
  const board::Counters& c = row.outcome.totals;
  const uint32_t cache_lines = config::cache_count(board) * (board.cache.size / board.cache.line);
  const double share = std::min(ratio(cache_lines, explore::all_tmus(c).misses), 1.0) *
                       ratio(c[board::Cause::kCacheMiss], c.cycles);
  if (share < 0.01) return;
  lines.push_back(
      fmt::format("The caches start empty, which may cost {} of the time; --warm-up 1 fills them.",
                  percent(share)));
}

// DRAM's times are counted in its clocks, so raising the clock alone shortens them too.
void add_hasty_memory(Lines& lines, const config::BoardConfig& board) {
  constexpr double kFastestNs = 15;
  const double ns = 1e3 * board.memory.t_rcd / config::memory_mhz(board);
  if (board.memory.kind != config::MemoryKind::kSdram || ns >= kFastestNs) return;
  lines.push_back(
      fmt::format("Its memory opens a page in {} ns, where SDRAM took 18 to 20; raise "
                  "memory.t_rcd and the other times with the clock.",
                  rounded(ns)));
}

}  // namespace

Lines remarks_on(const SweepResults& results, const Verdict& verdict) {
  Lines lines = results.notes;
  add_samples(lines, results, verdict);
  add_changed_picture(lines, results, verdict);
  add_passed_over(lines, results, verdict);
  add_key_findings(lines, results, verdict);
  add_uneven_frames(lines, results, *verdict.shown->slowest);
  add_cold_start(lines, results, *verdict.shown->slowest);
  const config::BoardConfig& board = verdict.shown->slowest->point->board;
  add_hasty_memory(lines, board);
  lines.push_back(fmt::format("It idealises {}.", fmt::join(explore::ideals_of(board), "; ")));
  return lines;
}

std::vector<std::string> caveat_lines(const SweepResults& results,
                                      std::optional<size_t> only_place) {
  constexpr size_t kMostLines = 20;
  std::map<std::pair<size_t, std::string>, std::vector<size_t>> places;  // by input and caveat
  std::vector<size_t> rows_of_input(results.request->inputs.size());
  for (const Row& row : results.rows) {
    if (only_place && row.point->place != *only_place) continue;
    ++rows_of_input[row.point->input];
    const explore::Caveats& caveats = row.outcome.caveats;
    for (const auto& kind : {caveats.lines(), caveats.warnings, caveats.failed_expectations}) {
      for (const std::string& caveat : kind)
        places[{row.point->input, caveat}].push_back(row.point->place);
    }
  }
  std::vector<std::string> lines;
  for (const auto& [key, where] : places) {
    if (lines.size() == kMostLines) {
      lines.emplace_back("and more; a replay of a point lists its own");
      break;
    }
    std::string subject(file_name(results.request->inputs[key.first]));
    if (where.size() != rows_of_input[key.first]) {
      subject += fmt::format(", {}", label(results, where[0]));
      if (where.size() > 1) subject += fmt::format(" and {} more", where.size() - 1);
    }
    lines.push_back(fmt::format("{}: {}", subject, key.second));
  }
  return lines;
}

std::vector<std::string> failure_lines(const SweepResults& results) {
  constexpr size_t kMostLines = 8;
  std::vector<std::string> lines;
  for (const Row& row : results.failures) {
    if (lines.size() == kMostLines) {
      lines.push_back(
          fmt::format("and {} more, in failures.csv", results.failures.size() - kMostLines));
      break;
    }
    lines.push_back(fmt::format("{}, {}: {}", file_name(results.request->inputs[row.point->input]),
                                label(results, row.point->place), row.outcome.error));
  }
  return lines;
}

}  // namespace texsim::report
