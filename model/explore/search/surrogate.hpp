#pragma once

#include <cstddef>
#include <vector>

#include "texsim/explore/sweep/space.hpp"

namespace texsim::explore {

// Guesses a figure at any place of a space from its values at a few, and says how unsure it is.
// It is a Gaussian process: two places are the more alike, the less they differ in each key, and
// how much each key matters is learnt from the values.
class Surrogate {
 public:
  struct Guess {
    size_t place = 0;
    double mean = 0;
    double variance = 0;
    std::vector<double> weights;  // its covariance with each known place, decorrelated
  };

  explicit Surrogate(const Space& space);

  // At least one place.
  void learn(const std::vector<size_t>& places, const std::vector<double>& values);
  Guess guess(size_t place) const;

  // Narrows `other` as if `chosen` had been measured, and had been as guessed.
  void assume(const Guess& chosen, Guess& other) const;

 private:
  using Position = std::vector<double>;  // on each axis, from 0 to 1

  Position position(size_t place) const;
  double likeness(const Position& a, const Position& b) const;
  std::vector<double> decorrelated(std::vector<double> values) const;
  double factorise();
  void tune();

  const Space& space_;
  std::vector<std::vector<size_t>> ranks_;
  std::vector<double> relevance_;  // of each axis

  std::vector<Position> known_;
  std::vector<double> deviations_;  // of the known values from their mean
  double mean_ = 0;
  double scale_ = 1;                         // the variance of a place far from all known ones
  std::vector<std::vector<double>> factor_;  // Cholesky's, of the known places' likenesses
  std::vector<double> evidence_;             // the deviations, decorrelated
};

}  // namespace texsim::explore
