#include "texsim/board/frame_schedule.hpp"

#include <algorithm>

namespace texsim::board {
namespace {

// A game that never clears its colour buffer shows the frame before through the cracks between its
// triangles. One frame more nearly always covers those.
uint64_t frames_drawn_ahead(const BoardOptions& options) {
  if (!options.fast_forward) return FrameSchedule::kEveryFrame;
  return options.on_picture && options.only_frames.empty() ? 1 : 0;
}

}  // namespace

// The driver keeps pushed textures in step by itself, but only timing fills a second level.
FrameSchedule::FrameSchedule(const config::BoardConfig& board, const BoardOptions& options)
    : first_frame_(options.first_frame),
      only_frames_(options.only_frames),
      warm_up_frames_(board.memory.organisation == config::Organisation::kSecondLevel
                          ? kEveryFrame
                          : options.warm_up_frames),
      drawn_frames_(frames_drawn_ahead(options)) {}

FrameRole FrameSchedule::role(uint64_t frame) const {
  uint64_t next_measured = std::max(frame, first_frame_);
  if (!only_frames_.empty()) {
    const auto next = std::lower_bound(only_frames_.begin(), only_frames_.end(), frame);
    if (next == only_frames_.end()) {
      return drawn_frames_ == kEveryFrame ? FrameRole::kDrawn : FrameRole::kSkipped;
    }
    next_measured = *next;
  }
  const uint64_t distance = next_measured - frame;
  if (distance == 0) return FrameRole::kMeasured;
  if (distance <= warm_up_frames_) return FrameRole::kWarm;
  return distance <= drawn_frames_ ? FrameRole::kDrawn : FrameRole::kSkipped;
}

}  // namespace texsim::board
