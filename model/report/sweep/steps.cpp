#include "texsim/report/sweep/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "texsim/config/values.hpp"
#include "texsim/io/error.hpp"
#include "texsim/report/cost_words.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using explore::SweepResults;

// A search also skips a place whose replay has already failed or spoilt the picture.
std::string reason_untimed(const SweepResults& results, const config::BoardConfig& board) {
  try {
    config::validate(board);
  } catch (const io::InputError& error) {
    return error.what();
  }
  const std::string signature = explore::work_signature(board);
  const auto same_replay = [&](const explore::Row& row) {
    return explore::work_signature(row.point->board) == signature;
  };
  for (const explore::Row& row : results.failures) {
    if (same_replay(row)) return row.outcome.error;
  }
  for (const explore::Design& design : results.designs) {
    if (design.spoils_pictures && same_replay(*design.slowest)) return design.barred;
  }
  const std::string barred = explore::reason_barred(results.request->space, board);
  return barred.empty() ? "it was not run" : barred;
}

}  // namespace

std::vector<Step> steps_from(const SweepResults& results, const Verdict& verdict) {
  std::vector<Step> steps;
  if (verdict.shown == nullptr) return steps;
  const explore::Space& space = results.request->space;
  for (size_t axis = 0; axis < space.axes().size(); ++axis) {
    std::vector<size_t> places = space.neighbours(verdict.place, axis);
    const std::vector<size_t> ranks = space.axes()[axis].ranks();
    std::sort(places.begin(), places.end(), [&](size_t a, size_t b) {
      return ranks[space.coordinate(a, axis)] < ranks[space.coordinate(b, axis)];
    });
    for (const size_t place : places) {
      const config::BoardConfig board = space.board(verdict.shown->slowest->point->board, place);
      const explore::Design* design = results.design_at(place);
      steps.push_back(
          {axis, board, design, design ? design->barred : reason_untimed(results, board)});
    }
  }
  return steps;
}

std::vector<std::vector<std::string>> steps_table(const SweepResults& results,
                                                  const Verdict& verdict) {
  const explore::Measure measure = results.question.minimise;
  std::vector<std::vector<std::string>> table;
  for (const Step& step : steps_from(results, verdict)) {
    if (table.empty()) {
      table.push_back(
          {"key", "from", "to", "frames/s", "speed", std::string(name_of(measure)), "remark"});
    }
    const explore::Space& space = results.request->space;
    const config::Key& key = *space.axes()[step.axis].key;
    std::vector<std::string>& row = table.emplace_back(
        std::vector<std::string>{std::string(key.name), space.value(verdict.place, step.axis),
                                 config::short_value(step.board, key)});
    if (step.design == nullptr) {
      row.insert(row.end(), {"", "", "", step.against});
      continue;
    }
    const double extra = step.design->cost - verdict.shown->cost;
    const bool slow = step.design->frame_ms > results.question.goal.frame_ms;
    row.insert(
        row.end(),
        {rounded(1e3 / step.design->frame_ms),
         fmt::format("{:+.1f}%", 100 * (verdict.shown->frame_ms / step.design->frame_ms - 1)),
         (extra < 0 ? "-" : "+") + amount_of(measure, std::abs(extra)),
         step.against.empty() && slow && verdict.recommended ? "misses the goal" : step.against});
  }
  return table;
}

}  // namespace texsim::report
