#pragma once

#include <functional>
#include <map>
#include <optional>
#include <random>
#include <vector>

#include "texsim/explore/search/surrogate.hpp"

namespace texsim::explore {

// What simulating a place showed.
struct Trial {
  double frame_ms = 0;  // 0 if it could not be run
  double cost = 0;
  bool allowed = false;
};
using Trials = std::map<size_t, Trial>;  // by place

// Chooses, round by round, the places to simulate on the way to the cheapest that meets a goal.
// Most of a cost is known without simulating, so it tries the places that would save the most,
// weighed by their chance of being fast enough. The same trials always lead to the same choices.
class Search {
 public:
  struct Problem {
    double goal_ms = 0;
    size_t start = 0;
    // The part of a place's cost that needs no simulation; nothing if the place is ruled out.
    std::function<std::optional<double>(size_t place)> known_cost;
    // The best trial so far, if any. The search ends with the steps up and down from it.
    std::function<std::optional<size_t>()> answer;
  };

  Search(const Space& space, Problem problem);

  // Takes every trial so far. Returns nothing once the search is over.
  std::vector<size_t> next_round(const Trials& trials);
  // The last stage alone. Cheaper steps come first, since one of them may become the answer.
  std::vector<size_t> steps_from_answer(const Trials& trials) const;

 private:
  struct Candidate {
    Surrogate::Guess slowness;
    double known_cost = 0;
    Surrogate::Guess rest_of_cost;  // as a logarithm
    double promise = 0;
  };

  std::vector<size_t> scatter(const Trials& trials);
  bool learn(const Trials& trials);
  std::vector<Candidate> candidates(const Trials& trials);
  std::vector<size_t> most_promising(std::vector<Candidate> candidates, size_t count);
  double promise_of(const Candidate& candidate) const;
  size_t near(size_t place);

  const Space& space_;
  Problem problem_;
  Surrogate slowness_;
  Surrogate rest_of_cost_;
  bool has_rest_ = false;
  std::optional<double> best_cost_;  // of the trials that meet the goal
  double least_slowness_ = 0;
  std::mt19937_64 random_;
};

}  // namespace texsim::explore
