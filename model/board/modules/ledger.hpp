#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "texsim/board/timing/lookahead.hpp"
#include "texsim/board/timing/timing_model.hpp"

namespace texsim::board {

// The timing model, and what it has counted of the measured frames.
class Ledger {
 public:
  // With no model, only what needs no timing is counted.
  explicit Ledger(std::unique_ptr<TimingModel> model) : model_(std::move(model)) {}

  TimingModel* model() const { return model_.get(); }
  const Counters& counters() const { return measured_; }
  const std::vector<Counters>& frames() const { return frames_; }
  // The model's own count, which takes in the warm-up.
  Cycle cycles() const { return model_ ? model_->counters().cycles : 0; }

  void step(const Work& work) { model_ ? model_->step(work) : count_untimed(work, measured_); }
  // Brings counters() and frames() up to date with the model, whose latest record this was.
  void post(const Work& work, bool measured) {
    measuring_ = measured;
    post();
    if (!measured || !std::holds_alternative<FrameWork>(work)) return;
    frames_.push_back(measured_ - at_last_frame_);
    at_last_frame_ = measured_;
  }
  void post() {
    if (!model_) return;
    const Counters all = model_->counters() + of_tags_;
    if (!measuring_) warm_up_ = all - measured_;
    measured_ = all - warm_up_;
  }

  // Both, for a whole chunk. `ahead` is null if there is no model.
  void account(const SharedChunk& chunk, bool measured, const Lookahead::Findings* ahead) {
    if (model_) {
      model_->consume(*chunk, ahead->plans, ahead->misses);
      of_tags_ = ahead->of_tags;
    } else {
      for (const Work& work : chunk->records) step(work);
    }
    post(chunk->records.back(), measured);
  }

 private:
  std::unique_ptr<TimingModel> model_;
  bool measuring_ = true;
  Counters of_tags_;  // that a Lookahead keeps in place of the model
  Counters warm_up_;  // what the model has counted outside the measured frames
  Counters measured_;
  Counters at_last_frame_;
  std::vector<Counters> frames_;
};

}  // namespace texsim::board
