#pragma once

#include <map>

#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/stale_pixels.hpp"
#include "texsim/board/work_log.hpp"

namespace texsim::board {

// Leaves out what the skipped frames draw in windows, and proves that no result shows it: it
// follows the pixels that those draws could have changed, and throws NeedsSkippedFrames if one is
// used. Off-screen surfaces hold textures, so they are always drawn.
class FastForward {
 public:
  FastForward(const BoardOptions& options, const WorkLog& log)
      : on_(options.fast_forward), exact_pictures_(options.only_frames.empty()), log_(log) {}

  // Sees each packet before it runs. False if it is to be left out.
  bool admits(const Packet& packet) { return !on_ || follow(packet); }

  // Whether drew() must see a surface's batches, with their outcomes.
  bool watches(uint32_t surface) const;
  void drew(const FragmentBatch& batch);

  // Whether the frame that is ending has a picture to show, and how many of its pixels are stale.
  bool shows_picture() const { return !on_ || log_.role() == FrameRole::kMeasured; }
  uint64_t check_picture(uint32_t surface) const;

 private:
  bool follow(const Packet& packet);
  bool skips(const Packet& packet);
  void check_read(uint32_t surface, uint32_t buffer, const packet::Rectangle& area) const;

  bool on_;
  bool exact_pictures_;
  const WorkLog& log_;
  std::map<uint32_t, StalePixels> windows_;
  bool has_skipped_ = false;
};

}  // namespace texsim::board
