#include "texsim/explore/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "texsim/io/interrupt.hpp"

namespace texsim::explore {
namespace {

constexpr size_t kWholeSpaceTried = 64;  // one replay can time as many
constexpr size_t kLargeSpace = 400;
constexpr size_t kWholeSpaceGuessed = 8192;
constexpr size_t kMostTrials = 320;

// A try must be expected to save this share of the best cost, or to gain this much speed.
constexpr double kLeastPromise = 2e-5;
// The surrogate is surer than it should be near a knee.
constexpr double kCaution = 1.5;

// 0 at the goal. Far from it, where only the sign matters, differences are played down.
double slowness_of(double frame_ms, double goal_ms) {
  constexpr double kNearTheGoal = 0.25;
  return std::asinh(std::log(frame_ms / goal_ms) / kNearTheGoal);
}

double normal_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

// How far below `limit` a normal variable lies on average, counting 0 when it lies above.
double expected_shortfall(double limit, double mean, double deviation) {
  if (deviation == 0) return std::max(limit - mean, 0.0);
  const double z = (limit - mean) / deviation;
  return deviation * (z * normal_below(z) + std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi));
}

size_t opening_of(const Space& space) { return 2 * space.axes().size() + 4; }

size_t budget_of(const Space& space) {
  return std::clamp(space.size() / 4, kWholeSpaceTried, kMostTrials);
}

}  // namespace

Search::Search(const Space& space, Problem problem)
    : space_(space), problem_(std::move(problem)), slowness_(space), rest_of_cost_(space) {}

std::vector<size_t> Search::next_round(const Trials& trials) {
  if ((!learn(trials) || trials.size() < opening_of(space_)) && trials.size() < budget_of(space_)) {
    std::vector<size_t> places = scatter(trials);
    if (!places.empty()) return places;
  }
  if (!problem_.answer()) return {};
  size_t steps = 0;
  for (const Axis& axis : space_.axes()) {
    steps += axis.key->kind == config::KeyKind::kNumber ? 2 : axis.values.size() - 1;
  }
  // Room is kept for the steps from the answer, and for some more if one of them is better still.
  const size_t spent = trials.size() + steps * 3 / 2;
  if (spent < budget_of(space_)) {
    const size_t count = std::clamp<size_t>(space_.axes().size(), 6, kWholeSpaceTried);

    std::vector<size_t> places =
        most_promising(candidates(trials), std::min(count, budget_of(space_) - spent));
    if (!places.empty()) return places;
  }
  std::vector<size_t> places = steps_from_answer(trials);
  // Of a large space, no more than a quarter is ever tried.
  if (space_.size() >= kLargeSpace) {
    places.resize(
        std::min(places.size(), space_.size() / 4 - std::min(space_.size() / 4, trials.size())));
  }
  return places;
}

// The start, the dearest value of every key, and some places at random.
std::vector<size_t> Search::scatter(const Trials& trials) {
  std::vector<size_t> places;
  const auto add = [&](size_t place) {
    if (std::count(places.begin(), places.end(), place) != 0 || trials.contains(place)) return;
    if (problem_.known_cost(place)) places.push_back(place);
  };
  if (space_.size() <= kWholeSpaceTried) {
    for (size_t place = 0; place < space_.size(); ++place) add(place);
    return places;
  }
  add(problem_.start);
  size_t dearest = problem_.start;
  for (size_t axis = 0; axis < space_.axes().size(); ++axis) {
    for (size_t to = 0; to < space_.axes()[axis].values.size(); ++to) {
      const size_t moved = space_.moved(dearest, axis, to);
      if (problem_.known_cost(moved) > problem_.known_cost(dearest)) dearest = moved;
    }
  }
  add(dearest);
  for (size_t tries = 0; places.size() < opening_of(space_) && tries < kWholeSpaceGuessed;
       ++tries) {
    add(random_() % space_.size());
  }
  return places;
}

std::vector<size_t> Search::steps_from_answer(const Trials& trials) const {
  std::vector<size_t> places;
  const std::optional<size_t> answer = problem_.answer();
  for (size_t axis = 0; answer && axis < space_.axes().size(); ++axis) {
    for (const size_t place : space_.neighbours(*answer, axis)) {
      if (!trials.contains(place) && problem_.known_cost(place)) places.push_back(place);
    }
  }
  std::vector<size_t> cheaper = places;
  std::erase_if(cheaper, [&](size_t place) {
    return problem_.known_cost(place) > problem_.known_cost(answer.value_or(0));
  });
  return cheaper.empty() ? places : cheaper;
}

// A trial that is not allowed teaches nothing: it may be fast only because its picture is wrong.
bool Search::learn(const Trials& trials) {
  std::vector<size_t> places;
  std::vector<double> slowness;
  std::vector<double> rest;
  best_cost_.reset();
  has_rest_ = true;
  for (const auto& [place, trial] : trials) {
    const std::optional<double> known = problem_.known_cost(place);
    if (!trial.allowed || !known) continue;
    places.push_back(place);
    slowness.push_back(slowness_of(trial.frame_ms, problem_.goal_ms));
    has_rest_ = has_rest_ && trial.cost > *known;
    if (has_rest_) rest.push_back(std::log(trial.cost - *known));
    if (trial.frame_ms > problem_.goal_ms) continue;
    best_cost_ = std::min(best_cost_.value_or(trial.cost), trial.cost);
  }
  if (places.empty()) return false;
  least_slowness_ = *std::min_element(slowness.begin(), slowness.end());
  slowness_.learn(places, slowness);
  if (has_rest_) rest_of_cost_.learn(places, rest);
  return true;
}

// Until some place meets the goal, the promise is one of speed.
double Search::promise_of(const Candidate& candidate) const {
  const double unsure = kCaution * std::sqrt(candidate.slowness.variance);
  if (!best_cost_) return expected_shortfall(least_slowness_, candidate.slowness.mean, unsure);
  const double rest = has_rest_ ? std::exp(candidate.rest_of_cost.mean) : 0;
  const double saving = expected_shortfall(*best_cost_, candidate.known_cost + rest,
                                           rest * std::sqrt(candidate.rest_of_cost.variance));
  return normal_below(-candidate.slowness.mean / unsure) * saving / *best_cost_;
}

size_t Search::near(size_t place) {
  constexpr size_t kMostKeysMoved = 3;
  for (size_t moves = 1 + random_() % kMostKeysMoved; moves > 0; --moves) {
    const size_t axis = random_() % space_.axes().size();
    place = space_.moved(place, axis, random_() % space_.axes()[axis].values.size());
  }
  return place;
}

// All of a modest space. In a large one, generations that spread from the most promising places.
std::vector<Search::Candidate> Search::candidates(const Trials& trials) {
  std::vector<Candidate> found;
  std::set<size_t> seen;
  const auto consider = [&](size_t place) {
    if (trials.contains(place) || !seen.insert(place).second) return;
    const std::optional<double> known = problem_.known_cost(place);
    if (!known || (best_cost_ && *known >= *best_cost_)) return;
    Candidate candidate{slowness_.guess(place), *known,
                        has_rest_ ? rest_of_cost_.guess(place) : Surrogate::Guess{}};
    candidate.promise = promise_of(candidate);
    found.push_back(std::move(candidate));
  };
  if (space_.size() <= kWholeSpaceGuessed) {
    for (size_t place = 0; place < space_.size(); ++place) consider(place);
    return found;
  }
  constexpr size_t kGenerations = 6;
  constexpr size_t kParents = 16;
  constexpr size_t kChildren = 600;
  const size_t centre = problem_.answer().value_or(problem_.start);
  for (size_t child = 0; child < kChildren; ++child) {
    consider(random_() % space_.size());
    consider(near(centre));
  }
  for (size_t generation = 0; generation < kGenerations && !found.empty(); ++generation) {
    io::throw_if_interrupted();
    std::stable_sort(found.begin(), found.end(),
                     [](const auto& a, const auto& b) { return a.promise > b.promise; });
    const size_t parents = std::min(kParents, found.size());
    for (size_t child = 0; child < kChildren; ++child) {
      consider(near(found[child % parents].slowness.place));
    }
  }
  return found;
}

// Each choice is taken to turn out as guessed, so that the next one looks elsewhere.
std::vector<size_t> Search::most_promising(std::vector<Candidate> candidates, size_t count) {
  std::vector<size_t> places;
  while (places.size() < count) {
    std::erase_if(candidates, [](const Candidate& c) { return !(c.promise >= kLeastPromise); });
    if (candidates.empty()) break;
    const auto best = std::max_element(candidates.begin(), candidates.end(),
                                       [](auto& a, auto& b) { return a.promise < b.promise; });
    const Candidate chosen = std::move(*best);
    candidates.erase(best);
    places.push_back(chosen.slowness.place);
    for (Candidate& other : candidates) {
      slowness_.assume(chosen.slowness, other.slowness);
      other.promise = promise_of(other);
    }
  }
  return places;
}

}  // namespace texsim::explore
