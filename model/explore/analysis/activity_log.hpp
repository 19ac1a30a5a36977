#pragma once

#include <array>
#include <functional>
#include <optional>

#include "texsim/board/timing/timing_model.hpp"

namespace texsim::explore {

// A stretch of the board's time, including the commands that led up to it.
struct Activity {
  enum class Kind { kDraw, kUpload, kClear, kReadBack, kSwap };

  Kind kind = Kind::kDraw;
  uint64_t frame = 0;
  uint32_t call = 0;
  std::array<uint32_t, board::kMaxTmus> textures = {};  // each TMU's; 0 for none
  board::Cycle start = 0;
  board::Counters cost;
};

// Times work, and divides the whole of that time into activities. A draw is a run of fragments from
// one GL call with the same textures.
class ActivityLog {
 public:
  ActivityLog(const config::BoardConfig& board, uint64_t first_frame,
              std::function<void(const Activity&)> on_activity);

  void step(const board::Work& work);
  // Work before the first frame, which fills the caches and belongs to no activity.
  void warm(const board::SharedChunk& chunk);
  // Reports the activity in progress.
  void flush();

  const board::TimingModel& timing() const { return timing_; }
  board::Counters counters() const { return timing_.counters() - warm_up_; }

 private:
  std::optional<Activity> activity_of(const board::Work& work) const;

  board::TimingModel timing_;
  std::function<void(const Activity&)> on_activity_;
  uint64_t frame_;
  uint32_t call_ = 0;
  std::optional<Activity> open_;
  board::Counters warm_up_;
  board::Counters at_start_;  // of the open activity
  board::Counters at_end_;    // after its latest record
};

}  // namespace texsim::explore
