#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// How much of the board's work each frame needs. Each role includes those before it.
enum class FrameRole {
  kSkipped,   // only its state, uploads and off-screen drawing
  kDrawn,     // its pixels too
  kWarm,      // its work fills the caches
  kMeasured,  // and is counted
};

class FrameSchedule {
 public:
  static constexpr uint64_t kEveryFrame = std::numeric_limits<uint64_t>::max();

  FrameSchedule(const config::BoardConfig& board, const BoardOptions& options);

  FrameRole role(uint64_t frame) const;

  // How many frames before a measured one are kWarm.
  uint64_t warm_up_frames() const { return warm_up_frames_; }

 private:
  uint64_t first_frame_;
  std::vector<uint64_t> only_frames_;
  uint64_t warm_up_frames_;
  uint64_t drawn_frames_;  // the same for kDrawn
};

}  // namespace texsim::board
