#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/timing/counters.hpp"
#include "texsim/explore/sampling/workload.hpp"

namespace texsim::explore {

// A few frames of a range, each of which stands for the frames that are most like it.
class FrameSample {
 public:
  static constexpr uint32_t kFewestFrames = 2;  // for an estimate of the error
  static constexpr uint32_t kMostFrames = 10000;

  // No sample: every frame stands for itself. So too if there are no more than `count` frames.
  FrameSample() = default;
  FrameSample(std::span<const Workload> workloads, uint64_t first_frame, uint32_t count);

  explicit operator bool() const { return !frames_.empty(); }

  // The chosen frames in rising order, and how many each stands for.
  const std::vector<uint64_t>& frames() const { return frames_; }
  const std::vector<uint64_t>& weights() const { return weights_; }
  uint64_t frames_in_all() const { return stand_ins_.size(); }

  uint64_t stand_in_for(uint64_t frame) const {
    return *this ? frames_[stand_ins_[frame - first_frame_]] : frame;
  }
  // The chosen frame that stands for the most work.
  uint64_t most_typical() const;

  // Counters of the `index`-th measured frame, times its weight.
  board::Counters weighted(const board::Counters& counters, size_t index) const;

  // From a value for each measured frame, one for each frame of the range. After an interrupted run
  // it ends at the first frame whose stand-in is missing.
  template <class Value>
  std::vector<Value> spread(std::vector<Value> measured) const {
    if (!*this) return measured;
    std::vector<Value> all;
    for (const uint32_t index : stand_ins_) {
      if (index >= measured.size()) break;
      all.push_back(measured[index]);
    }
    return all;
  }

  // Two standard errors of the total, as a share of it, from the cycles that spread() gives.
  double error_of_total(std::span<const board::Cycle> cycles) const;

 private:
  uint64_t first_frame_ = 0;
  std::vector<uint32_t> stand_ins_;  // for each frame of the range, an index into the four below
  std::vector<uint64_t> frames_;
  std::vector<uint64_t> weights_;
  std::vector<double> work_;       // the sum of its workload
  std::vector<size_t> neighbour_;  // the chosen frame that is most like it
};

// Surveys the input, unless `count` is 0. Throws io::InputError.
FrameSample sample_frames(const std::string& input, const stream::Options& reading,
                          FrameRange frames, uint32_t count);

}  // namespace texsim::explore
