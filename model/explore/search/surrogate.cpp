#include "texsim/explore/search/surrogate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace texsim::explore {
namespace {

constexpr double kUsualRelevance = 0.15;
constexpr double kLeastRelevance = 0.002;
constexpr double kMostRelevance = 4;
// The share of a value's variance that its neighbours cannot explain.
constexpr double kRoughness = 1e-5;
constexpr double kLeastScale = 1e-6;

double dot(const std::vector<double>& shorter, const std::vector<double>& longer) {
  return std::inner_product(shorter.begin(), shorter.end(), longer.begin(), 0.0);
}

}  // namespace

Surrogate::Surrogate(const Space& space)
    : space_(space), relevance_(space.axes().size(), kUsualRelevance) {
  for (const Axis& axis : space.axes()) ranks_.push_back(axis.ranks());
}

Surrogate::Position Surrogate::position(size_t place) const {
  Position position(ranks_.size());
  for (size_t axis = 0; axis < ranks_.size(); ++axis) {
    const double last = std::max<size_t>(ranks_[axis].size() - 1, 1);
    position[axis] = ranks_[axis][space_.coordinate(place, axis)] / last;
  }
  return position;
}

// A number acts smoothly but for its knees, and any two values of a choice are equally far apart.
double Surrogate::likeness(const Position& a, const Position& b) const {
  double distance = 0;
  for (size_t axis = 0; axis < a.size(); ++axis) {
    const double apart = std::abs(a[axis] - b[axis]);
    if (apart == 0) continue;
    const bool ordered = space_.axes()[axis].key->kind == config::KeyKind::kNumber;
    distance += relevance_[axis] * (ordered ? apart * std::sqrt(apart) : 1);
  }
  return std::exp(-distance);
}

std::vector<double> Surrogate::decorrelated(std::vector<double> values) const {
  for (size_t row = 0; row < values.size(); ++row) {
    const std::vector<double>& line = factor_[row];
    values[row] -= std::inner_product(line.begin(), line.end() - 1, values.begin(), 0.0);
    values[row] /= line.back();
  }
  return values;
}

// Returns the logarithm of how plausible the relevances are, given the values.
double Surrogate::factorise() {
  factor_.clear();
  double plausibility = 0;
  for (const Position& place : known_) {
    std::vector<double> line(factor_.size());
    for (size_t other = 0; other < line.size(); ++other)
      line[other] = likeness(place, known_[other]);
    line = decorrelated(std::move(line));
    line.push_back(std::sqrt(std::max(1 - dot(line, line), 0.0) + kRoughness));
    plausibility -= std::log(line.back());
    factor_.push_back(std::move(line));
  }
  evidence_ = decorrelated(deviations_);
  scale_ = std::max(dot(evidence_, evidence_) / known_.size(), kLeastScale);
  for (const double relevance : relevance_) {
    plausibility -= std::pow(std::log(relevance / kUsualRelevance), 2) / 4;
  }
  return plausibility - known_.size() * std::log(scale_) / 2;
}

// One step for each axis, from the last round's relevances.
void Surrogate::tune() {
  double best = factorise();
  for (double& relevance : relevance_) {
    const double before = relevance;
    double kept = before;
    for (const double factor : {0.4, 2.5}) {
      relevance = std::clamp(before * factor, kLeastRelevance, kMostRelevance);
      const double plausibility = factorise();
      if (plausibility <= best) continue;
      best = plausibility;
      kept = relevance;
      break;
    }
    relevance = kept;
  }
  factorise();
}

void Surrogate::learn(const std::vector<size_t>& places, const std::vector<double>& values) {
  known_.clear();
  for (const size_t place : places) known_.push_back(position(place));
  mean_ = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
  deviations_ = values;
  for (double& deviation : deviations_) deviation -= mean_;
  tune();
}

Surrogate::Guess Surrogate::guess(size_t place) const {
  const Position here = position(place);
  std::vector<double> weights(known_.size());
  for (size_t i = 0; i < known_.size(); ++i) weights[i] = likeness(here, known_[i]);
  weights = decorrelated(std::move(weights));
  const double mean = mean_ + dot(weights, evidence_);
  const double variance = scale_ * (std::max(1 - dot(weights, weights), 0.0) + kRoughness);
  return {place, mean, variance, std::move(weights)};
}

void Surrogate::assume(const Guess& chosen, Guess& other) const {
  const double shared =
      likeness(position(chosen.place), position(other.place)) - dot(chosen.weights, other.weights);
  const double weight = shared / std::sqrt(chosen.variance / scale_);
  other.weights.push_back(weight);
  other.variance = std::max(other.variance - scale_ * weight * weight, scale_ * kRoughness);
}

}  // namespace texsim::explore
