#include "texsim/explore/search/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "texsim/explore/metrics.hpp"
#include "texsim/explore/search/search.hpp"
#include "texsim/explore/search/sieve.hpp"
#include "texsim/io/error.hpp"

namespace texsim::explore {
namespace {

// A larger space is searched on one frame, and only the best places see the others.
constexpr size_t kLargestUnscreened = 4096;
constexpr size_t kFewestFramesScreened = 3;
constexpr int kMostScreenings = 3;

// The places that have been simulated on one choice of inputs and frames.
class Experiment {
 public:
  Experiment(SweepRequest request, const Question& question, Sieve& sieve, const ResultStore& store,
             const RunPlan& run)
      : request_(std::move(request)),
        question_(question),
        sieve_(sieve),
        store_(store),
        run_(run) {}

  const SweepResults& results() const { return results_; }
  size_t size() const { return trials_.size(); }
  std::unique_ptr<Plan> take_plan() { return std::move(plan_); }

  const Design* best() const {
    return results_.recommended() != nullptr ? results_.recommended() : results_.fastest();
  }

  // The same space on one frame of one input, with a goal of its own.
  Experiment on_frame(size_t input, uint32_t frame, double goal_ms) const {
    Experiment part(request_, question_, sieve_, store_, run_);
    part.request_.inputs = {request_.inputs[input]};
    part.request_.frames = {frame, frame};
    part.request_.places.clear();
    part.request_.samples.clear();
    part.question_.goal.frame_ms = goal_ms;
    part.spoilt_replays_ = spoilt_replays_;
    return part;
  }

  void simulate(const std::vector<size_t>& places) {
    const size_t before = size();
    for (const size_t place : places) {
      if (trials_.try_emplace(place).second) request_.places.push_back(place);
    }
    if (size() == before) return;
    plan_ = std::make_unique<Plan>(request_);
    run_(*plan_);
    results_ = gather(*plan_, store_, question_);
    refuse_bad_input();
    for (const Design& design : results_.designs) {
      // A board that starves its display counts as too slow, which steers the search away.
      const double least_ms = design.barred.empty() ? 0 : 2 * question_.goal.frame_ms;
      trials_[design.place] = {std::max(design.frame_ms, least_ms), design.cost,
                               !design.spoils_pictures};
      if (design.spoils_pictures) spoilt_replays_.insert(sieve_.facts(design.place).replay);
    }
    for (const Row& row : results_.failures) {
      if (!row.outcome.was_lost()) spoilt_replays_.insert(sieve_.facts(row.point->place).replay);
    }
  }

  Search new_search() {
    const auto known_cost = [this](size_t place) {
      const Sieve::Facts& facts = sieve_.facts(place);
      return spoilt_replays_.contains(facts.replay) ? std::nullopt : facts.cost;
    };
    const auto answer = [this] { return best() ? std::optional(best()->place) : std::nullopt; };
    return {request_.space, {question_.goal.frame_ms, sieve_.start(), known_cost, answer}};
  }

  // `choose` is Search::next_round, or its last stage alone.
  template <class Choose>
  void search(Choose choose) {
    Search search = new_search();
    for (std::vector<size_t> round; !(round = (search.*choose)(trials_)).empty();) simulate(round);
  }

 private:
  // An error that every board has, the dearest among them, is the input's.
  void refuse_bad_input() const {
    for (size_t input = 0; input < request_.inputs.size() && size() > 1; ++input) {
      std::multiset<std::string> errors;
      for (const Row& row : results_.failures) {
        if (row.point->input == input && !row.outcome.was_lost()) errors.insert(row.outcome.error);
      }
      if (!errors.empty() && errors.count(*errors.begin()) == size()) {
        throw io::InputError(*errors.begin());
      }
    }
  }

  SweepRequest request_;
  Question question_;
  Sieve& sieve_;
  const ResultStore& store_;
  const RunPlan& run_;
  Trials trials_;
  std::set<size_t> spoilt_replays_;  // which fail, or change the picture too much
  std::unique_ptr<Plan> plan_;
  SweepResults results_;
};

// The frame whose time is the goal's statistic. A mean is mostly made by the slower frames.
size_t deciding_frame(const Row& row, Statistic statistic) {
  const double ms =
      statistic == Statistic::kMean ? row.times.percentile(75) : row.times.of(statistic);
  const auto distance = [&](board::Cycle cycles) {
    return std::abs(milliseconds(cycles, row.point->board) - ms);
  };
  const std::vector<board::Cycle>& frames = row.outcome.frame_cycles;
  return std::min_element(frames.begin(), frames.end(),
                          [&](auto a, auto b) { return distance(a) < distance(b); }) -
         frames.begin();
}

// The screening's answer, and the cheapest places in case the one frame misleads either way.
std::vector<size_t> shortlist(const Experiment& screening) {
  std::vector<size_t> places{screening.best()->place};
  const SweepResults& results = screening.results();
  for (const double factor : {1.02, 0.99, 0.97, 0.94, 0.88}) {
    const Design* design = results.cheapest_within(factor * results.question.goal.frame_ms);
    if (design != nullptr) places.push_back(design->place);
  }
  return places;
}

// Searches on the frame that decides for `guide`, and simulates the best places in full. If they
// disappoint, another frame decides for them, and the search is repeated on that one. Returns
// whether the full runs bear a screening out.
bool screen(Experiment& full, size_t guide, std::vector<std::string>& notes) {
  for (int attempt = 0; attempt < kMostScreenings; ++attempt) {
    const SweepRequest& request = *full.results().request;
    const Goal goal = full.results().question.goal;
    const Design& design = *full.results().design_at(guide);
    const Row& row = *design.slowest;
    const size_t index = deciding_frame(row, goal.statistic);
    const double share =
        milliseconds(row.outcome.frame_cycles[index], row.point->board) / design.frame_ms;
    const size_t frame =
        request.sample_of(row.point->input).stand_in_for(request.frames.first + index);
    Experiment screening = full.on_frame(row.point->input, frame, share * goal.frame_ms);
    screening.search(&Search::next_round);
    if (screening.best() == nullptr) return false;
    notes.push_back(fmt::format("{} points were screened on frame {} of {}.", screening.size(),
                                frame, request.inputs[row.point->input]));

    full.simulate(shortlist(screening));
    guide = screening.best()->place;
    const Design* tried = full.results().design_at(guide);
    if (tried == nullptr) return false;
    constexpr double kCloseEnough = 1.03;
    const double expected_ms = screening.best()->frame_ms / share;
    const bool as_expected = tried->frame_ms < kCloseEnough * expected_ms &&
                             expected_ms < kCloseEnough * tried->frame_ms;
    if (as_expected && tried->barred.empty()) return true;
  }
  return full.results().recommended() != nullptr;
}

// The first place of a search's own opening that can be timed.
std::optional<size_t> first_guide(Experiment& full) {
  for (const size_t place : full.new_search().next_round({})) {
    full.simulate({place});
    if (full.results().design_at(place) != nullptr) return place;
  }
  return std::nullopt;
}

uint64_t frames_at(size_t place, const SweepResults& results) {
  uint64_t frames = 0;
  for (const Row& row : results.rows)
    frames += row.point->place == place ? row.outcome.totals.frames : 0;
  return frames;
}

}  // namespace

Sizing search_space(const SweepRequest& request, const Question& question, const ResultStore& store,
                    const RunPlan& run) {
  Sieve sieve(request, question.minimise);
  Experiment full(request, question, sieve, store, run);
  Sizing sizing;
  bool screened = false;
  if (request.space.size() > kLargestUnscreened) {
    const std::optional<size_t> guide = first_guide(full);
    screened = guide && frames_at(*guide, full.results()) >= kFewestFramesScreened &&
               screen(full, *guide, sizing.notes);
  }
  screened ? full.search(&Search::steps_from_answer) : full.search(&Search::next_round);
  sizing.plan = full.take_plan();
  if (sizing.plan) return sizing;
  throw io::InputError(fmt::format("no point of this space can be built; at {}, {}",
                                   request.space.label(sieve.start()),
                                   sieve.reason_against(sieve.start())));
}

}  // namespace texsim::explore
