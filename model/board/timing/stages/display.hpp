#pragma once

#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/memory/framebuffer_map.hpp"

namespace texsim::board::stage {

// Scan-out. It reads the shown buffer display.hz times a second, in evenly spaced bursts.
class Display {
 public:
  Display(const config::BoardConfig& board, Arbiter& memory, FramebufferMap& map,
          Counters& counters);

  // Scans this surface from now on.
  void show(const SurfaceShape& surface, Cycle now);

 private:
  uint64_t frame_pixels() const { return uint64_t{surface_.width} * surface_.height; }
  Cycle due() const;
  Request next_burst();
  void ask(Cycle memory_free);

  uint64_t cycles_per_second_;
  config::BoardConfig::Display keys_;
  Arbiter& memory_;
  FramebufferMap& map_;
  Counters::Display& counters_;
  SurfaceShape surface_;
  PixelBuffer buffer_;
  uint64_t refresh_ = 0;  // these two say where the next burst begins
  uint64_t pixel_ = 0;
};

// The first vertical retrace that is not before `now`.
Cycle next_retrace(const config::BoardConfig& board, Cycle now);

}  // namespace texsim::board::stage
