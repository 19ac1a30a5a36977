#include "texsim/explore/sweep/results.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <tuple>

#include "texsim/config/spelling.hpp"
#include "texsim/explore/metrics.hpp"
#include "texsim/explore/sram.hpp"
#include "texsim/io/error.hpp"

namespace texsim::explore {
namespace {

std::optional<double> picture_error(const Row& row, const Row& baseline, const ResultStore& store) {
  const std::vector<uint64_t>& frames = row.outcome.pictured_frames;
  if (frames.empty() || frames != baseline.outcome.pictured_frames) return std::nullopt;
  constexpr size_t kRgba = 4;
  uint64_t squares = 0;
  uint64_t values = 0;
  for (const uint64_t frame : frames) {
    const io::Image ours = io::read_png(store.picture_path(*row.point, frame));
    const io::Image theirs = io::read_png(store.picture_path(*baseline.point, frame));
    if (ours.width != theirs.width || ours.height != theirs.height) return std::nullopt;
    for (size_t i = 0; i < ours.pixels.size(); ++i) {
      const int difference = ours.pixels[i] - theirs.pixels[i];
      squares += difference * difference;
    }
    values += ours.pixels.size() / kRgba * 3;
  }
  return ratio(squares, values);
}

void compare_pictures(std::vector<Row>& rows, const ResultStore& store) {
  const Row* baseline = nullptr;
  std::map<std::string, std::optional<double>> errors;
  for (Row& row : rows) {
    if (baseline == nullptr || baseline->point->input != row.point->input) baseline = &row;
    const auto [entry, is_new] = errors.try_emplace(row.point->pictures_id);
    if (is_new) entry->second = picture_error(row, *baseline, store);
    row.picture_error = entry->second;
  }
}

std::vector<Design> designs_of(const std::vector<Row>& rows, const SweepRequest& request) {
  std::vector<Design> by_place(request.space.size());
  std::vector<size_t> inputs_timed(by_place.size());
  for (const Row& row : rows) {
    if (row.frame_ms() == 0) continue;
    const config::BoardConfig& board = row.point->board;
    const bool pulls = board.memory.organisation == config::Organisation::kPull;
    Design& design = by_place[row.point->place];
    design = {row.point->place, std::max(design.sram_bits, sram_bits(board)),
              std::max(design.memory_bytes, pulls ? 0 : board.memory.size),
              std::max(design.frame_ms, row.frame_ms())};
    ++inputs_timed[design.place];
  }
  std::vector<Design> designs;
  for (size_t place = 0; place < by_place.size(); ++place) {
    if (inputs_timed[place] == request.inputs.size()) designs.push_back(by_place[place]);
  }
  rank(designs);
  return designs;
}

auto costs(const Design& design) {
  return std::tie(design.memory_bytes, design.sram_bits, design.frame_ms);
}

}  // namespace

double Row::frame_ms() const { return frame_milliseconds(outcome.totals, point->board); }

const Design* SweepResults::cheapest_within(double frame_ms) const {
  const auto found = std::find_if(designs.begin(), designs.end(), [&](const Design& design) {
    return design.frame_ms <= frame_ms;
  });
  return found == designs.end() ? nullptr : &*found;
}

const Design* SweepResults::fastest() const {
  const auto found = std::min_element(designs.begin(), designs.end(),
                                      [](auto& a, auto& b) { return a.frame_ms < b.frame_ms; });
  return found == designs.end() ? nullptr : &*found;
}

const Design* SweepResults::design_at(size_t place) const {
  const auto found = std::find_if(designs.begin(), designs.end(),
                                  [&](const Design& design) { return design.place == place; });
  return found == designs.end() ? nullptr : &*found;
}

SweepResults gather(const Plan& plan, const ResultStore& store) {
  SweepResults results;
  results.request = &plan.request();
  for (const Point& point : plan.points()) {
    Row row{&point, {}, {}};
    row.outcome.error =
        point.invalid.empty() ? "its result is missing" : "invalid: " + point.invalid;
    if (point.invalid.empty()) row.outcome = store.load(point).value_or(row.outcome);
    (row.outcome.error.empty() ? results.rows : results.failures).push_back(std::move(row));
  }
  compare_pictures(results.rows, store);
  results.designs = designs_of(results.rows, plan.request());
  return results;
}

void rank(std::vector<Design>& designs) {
  std::stable_sort(designs.begin(), designs.end(),
                   [](const Design& a, const Design& b) { return costs(a) < costs(b); });
  std::vector<const Design*> front;
  for (Design& design : designs) {
    design.pareto = std::none_of(front.begin(), front.end(), [&](const Design* earlier) {
      return earlier->sram_bits <= design.sram_bits && earlier->frame_ms <= design.frame_ms &&
             costs(*earlier) != costs(design);
    });
    if (design.pareto) front.push_back(&design);
  }
}

double parse_goal(std::string_view text) {
  text = config::trimmed(text);
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  const std::string unit = config::normalised({rest, end});
  if (error != std::errc() || !std::isnormal(value) || value < 0 ||
      (!unit.empty() && unit != "fps" && unit != "ms")) {
    throw io::InputError("--goal: '" + config::excerpt(text) +
                         "' is not a goal such as 60fps or 8ms");
  }
  return unit == "ms" ? value : 1e3 / value;
}

}  // namespace texsim::explore
