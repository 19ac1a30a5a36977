#include "texsim/explore/sweep/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "texsim/config/values.hpp"
#include "texsim/explore/ideals.hpp"
#include "texsim/explore/picture_error.hpp"

namespace texsim::explore {
namespace {

std::optional<double> picture_error(const Row& row, const Row& base, const ResultStore& store) {
  const std::vector<uint64_t>& frames = row.outcome.pictured_frames;
  if (frames != base.outcome.pictured_frames || !base.outcome.error.empty()) return std::nullopt;
  if (row.outcome.pictures_hash == base.outcome.pictures_hash) return 0;
  double worst = 0;
  for (const uint64_t frame : frames) {
    const std::optional<double> error =
        mean_squared_error(io::read_png(store.picture_path(*row.point, frame)),
                           io::read_png(store.picture_path(*base.point, frame)));
    if (!error) return std::nullopt;
    worst = std::max(worst, *error);
  }
  // Without an error, the change lies in a frame that was not kept.
  return worst == 0 ? std::nullopt : std::optional(worst);
}

Row load_row(const Point& point, const ResultStore& store) {
  Row row{&point, {}};
  row.outcome.error = point.invalid.empty() ? "its result is missing" : "invalid: " + point.invalid;
  if (point.invalid.empty()) row.outcome = store.load(point).value_or(row.outcome);
  return row;
}

void compare_pictures(SweepResults& results, const Plan& plan, const ResultStore& store) {
  for (size_t input = 0; input < plan.request().inputs.size(); ++input) {
    const Point* reference = plan.picture_reference(input);
    if (reference == nullptr) continue;
    const Row base = load_row(*reference, store);
    if (!base.outcome.error.empty()) {
      results.notes.push_back("The base board drew no pictures to compare with: " +
                              base.outcome.error);
    } else if (work_signature(reference->board) !=
               work_signature(base_board(plan.request(), input))) {
      results.notes.push_back(
          "The base board is not valid, so pictures are compared with those of " +
          plan.request().space.label(reference->place) + '.');
    }
    std::map<std::string, std::optional<double>> errors;
    for (Row& row : results.rows) {
      if (row.point->input != input) continue;
      const auto [entry, is_new] = errors.try_emplace(row.point->pictures_id);
      if (is_new) entry->second = picture_error(row, base, store);
      row.picture_error = entry->second;
    }
  }
}

std::string reason_against_pictures(const std::vector<const Row*>& rows, const Question& question) {
  double worst = 0;
  for (const Row* row : rows) {
    if (!row->picture_error) return "it changes the picture by an amount that was not measured";
    worst = std::max(worst, *row->picture_error);
  }
  if (worst == 0 || (question.min_psnr && psnr(worst) >= *question.min_psnr)) return {};
  return fmt::format("it changes the picture ({:.1f} dB{})", psnr(worst),
                     question.min_psnr ? ", below --min-psnr" : "; see --min-psnr");
}

Design design_of(const std::vector<const Row*>& rows, const SweepResults& results) {
  const Question& question = results.question;
  const auto worst_by = [&](auto figure) {
    return *std::max_element(rows.begin(), rows.end(),
                             [&](const Row* a, const Row* b) { return figure(a) < figure(b); });
  };
  const auto time = [&](const Row* row) { return row->times.of(question.goal.statistic); };
  const auto costs = [&](const Row* row) {
    return std::pair(row->cost.of(question.minimise), row->cost.of(Measure::kPrice));
  };
  Design design{
      .place = rows[0]->point->place, .slowest = worst_by(time), .dearest = worst_by(costs)};
  std::tie(design.cost, design.price) = costs(design.dearest);
  design.frame_ms = time(design.slowest);
  design.barred = reason_against_pictures(rows, question);
  design.spoils_pictures = !design.barred.empty();
  for (const Row* row : rows) {
    if (design.barred.empty() && row->outcome.totals.display.missed_bytes != 0) {
      design.barred = "its memory cannot keep up with the display";
    }
    if (design.barred.empty())
      design.barred = reason_barred(results.request->space, row->point->board);
  }
  return design;
}

std::vector<Design> designs_of(const SweepResults& results) {
  std::map<size_t, std::vector<const Row*>> timed;
  for (const Row& row : results.rows) {
    if (row.frame_ms() != 0) timed[row.point->place].push_back(&row);
  }
  std::vector<Design> designs;
  for (const auto& [place, rows] : timed) {
    if (rows.size() == results.request->inputs.size()) designs.push_back(design_of(rows, results));
  }
  rank(designs);
  return designs;
}

template <class Predicate>
const Design* first_design(const std::vector<Design>& designs, Predicate wanted) {
  const auto found = std::find_if(designs.begin(), designs.end(), wanted);
  return found == designs.end() ? nullptr : &*found;
}

}  // namespace

const Design* SweepResults::cheapest_within(double frame_ms) const {
  return first_design(designs, [&](const Design& design) {
    return design.barred.empty() && design.frame_ms <= frame_ms;
  });
}

const Design* SweepResults::fastest() const {
  const Design* best = nullptr;
  for (const Design& design : designs) {
    if (design.barred.empty() && (best == nullptr || design.frame_ms < best->frame_ms))
      best = &design;
  }
  return best;
}

const Design* SweepResults::design_at(size_t place) const {
  return first_design(designs, [&](const Design& design) { return design.place == place; });
}

SweepResults gather(const Plan& plan, const ResultStore& store, const Question& question) {
  SweepResults results;
  results.request = &plan.request();
  results.question = question;
  for (const Point& point : plan.points()) {
    if (!point.measured) continue;
    Row row = load_row(point, store);
    if (!row.outcome.error.empty()) {
      results.failures.push_back(std::move(row));
      continue;
    }
    row.times = FrameTimes(row.outcome.frame_cycles, point.board.clock.mhz);
    row.cost = cost_of(point.board, row.outcome.totals);
    results.rows.push_back(std::move(row));
  }
  compare_pictures(results, plan, store);
  results.designs = designs_of(results);
  return results;
}

void rank(std::vector<Design>& designs) {
  std::stable_sort(designs.begin(), designs.end(), [](const Design& a, const Design& b) {
    return std::tie(a.cost, a.price, a.frame_ms) < std::tie(b.cost, b.price, b.frame_ms);
  });
  std::vector<Design*> open;
  for (Design& design : designs) {
    if (design.barred.empty()) open.push_back(&design);
  }
  const auto merit = [](const Design* design) { return std::pair(design->cost, design->frame_ms); };
  std::stable_sort(open.begin(), open.end(), [&](auto* a, auto* b) { return merit(a) < merit(b); });
  const Design* best = nullptr;
  for (Design* design : open) {
    design->pareto =
        best == nullptr || design->frame_ms < best->frame_ms || merit(design) == merit(best);
    if (design->pareto) best = design;
  }
}

std::string reason_barred(const Space& space, const config::BoardConfig& board) {
  for (const Axis& axis : space.axes()) {
    for (const IdealSetting& ideal : ideal_settings()) {
      if (axis.key->name != ideal.key || axis.values.size() == 1) continue;
      if (!ideal.is_set_on(board)) continue;
      return fmt::format("{}={} is an ideal, and the study has real values", ideal.key,
                         ideal.value);
    }
  }
  return reason_unbuildable(board);
}

}  // namespace texsim::explore
