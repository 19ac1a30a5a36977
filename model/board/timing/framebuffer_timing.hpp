#pragma once

#include <optional>

#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/memory/framebuffer_map.hpp"
#include "texsim/board/timing/stages/display.hpp"
#include "texsim/board/timing/stages/span_buffer.hpp"

namespace texsim::board {

// The framebuffer's two clients, joined to the board's memory or to a memory of their own.
class FramebufferTiming {
 public:
  FramebufferTiming(const config::BoardConfig& board, Arbiter& board_memory, Counters& counters);

  stage::SpanBuffer& spans() { return spans_; }

  void show(const SurfaceShape& surface, Cycle now) { display_.show(surface, now); }
  // Lets the display read all that it is due before `now`.
  void scan_until(Cycle now) { memory_.serve_before(now); }

 private:
  std::optional<Arbiter> own_memory_;
  Arbiter& memory_;
  FramebufferMap map_;
  stage::SpanBuffer spans_;
  stage::Display display_;
};

}  // namespace texsim::board
