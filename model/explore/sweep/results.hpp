#pragma once

#include <optional>
#include <vector>

#include "texsim/explore/cost/cost.hpp"
#include "texsim/explore/goal.hpp"
#include "texsim/explore/sweep/result_store.hpp"

namespace texsim::explore {

// What a study is to find. None of it changes a counter.
struct Question {
  Goal goal;
  Measure minimise = Measure::kPrice;
  std::optional<double> min_psnr;  // without it, no pixel may change
};

struct Row {
  const Point* point = nullptr;
  Outcome outcome;
  // Mean squared error of the 8-bit channels against the base board, in the worst frame that was
  // kept. Nothing if the pictures differ by an amount that is not known.
  std::optional<double> picture_error = 0;
  FrameTimes times = {};
  Cost cost = {};

  double frame_ms() const { return times.mean(); }
};

// A place in the space, judged in each respect by its worst input.
struct Design {
  size_t place = 0;
  double cost = 0;          // in the measure that is minimised
  double price = 0;         // which settles a tie
  double frame_ms = 0;      // the goal's statistic
  std::string barred = {};  // why it may not be recommended, however fast it is
  const Row* slowest = nullptr;
  const Row* dearest = nullptr;
  bool spoils_pictures = false;
  bool pareto = false;  // it is not barred, and no other such is as cheap and as fast, and better
};

// Rows and designs point into each other, so it can be moved but not copied.
struct SweepResults {
  SweepResults() = default;
  SweepResults(SweepResults&&) = default;
  SweepResults& operator=(SweepResults&&) = default;

  const SweepRequest* request = nullptr;
  Question question;
  std::vector<Row> rows;
  std::vector<Row> failures;
  std::vector<std::string> notes;
  // The places at which every input has timed frames, cheapest first.
  std::vector<Design> designs;

  // These two pass over designs that are barred.
  const Design* cheapest_within(double frame_ms) const;
  const Design* fastest() const;
  const Design* recommended() const { return cheapest_within(question.goal.frame_ms); }
  const Design* design_at(size_t place) const;
};

SweepResults gather(const Plan& plan, const ResultStore& store, const Question& question);

// Sorts the designs and marks the Pareto front.
void rank(std::vector<Design>& designs);

// Why a board of this space is not to be recommended, whatever it measures; empty if it may be.
std::string reason_barred(const Space& space, const config::BoardConfig& board);

}  // namespace texsim::explore
