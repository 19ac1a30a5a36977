#pragma once

#include <functional>

#include "texsim/board/timing/framebuffer_timing.hpp"
#include "texsim/board/timing/stages/planner.hpp"
#include "texsim/cosim/harness.hpp"

namespace texsim::cosim {

// The timing model's span buffer and display, with the RTL's controller as their memory.
class SharedFramebuffer {
 public:
  // `tick` clocks the RTL once, while a command waits for memory.
  SharedFramebuffer(Harness& harness, std::function<void()> tick);

  // Notes the spans of a batch, whose groups follow all that came before.
  void load(const board::FragmentWork& work);
  // Called each cycle, with the groups that have left the back end. False if it must stall.
  bool keeps_up(uint64_t finished_groups);

  // These begin on an empty pipeline, and return the cycle at which memory has finished.
  board::Cycle drain();
  board::Cycle sweep(const board::PixelArea& area, board::Cycle cycles);

  void show(const board::SurfaceShape& window);

 private:
  void use(const board::SurfaceShape& surface);

  Harness& harness_;
  board::Counters counters_;  // which mean nothing here
  board::stage::Planner planner_;

  board::Arbiter requests_;
  board::FramebufferTiming timing_;
  uint64_t groups_ = 0;
  bool has_window_ = false;
};

}  // namespace texsim::cosim
