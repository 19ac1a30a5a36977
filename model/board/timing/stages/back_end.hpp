#pragma once

#include <cstdint>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/units.hpp"
#include "texsim/board/work.hpp"

namespace texsim::board::stage {

// The pace of the tests and the blender. The timing model and co-simulation both use it.
class BackEndPace {
 public:
  explicit BackEndPace(const config::BoardConfig& board) : keys_(board.backend) {}

  // Whether all of a batch's fragments take the same time, so that one call below serves for all.
  bool steady(const FragmentWork& work) const { return !work.blends || keys_.read_percent == 0; }

  // The cycles of the batch's next group. Blending's fractions of a cycle are carried over.
  uint32_t next_cycles(const FragmentWork& work) {
    if (work.blends) blend_percent_owed_ += keys_.read_percent;
    const uint32_t cycles = keys_.cycles_per_pixel + blend_percent_owed_ / 100;
    blend_percent_owed_ %= 100;
    return cycles;
  }

 private:
  config::BoardConfig::BackEnd keys_;
  uint32_t blend_percent_owed_ = 0;
};

// The framebuffer's own commands.
class BackEnd {
 public:
  BackEnd(const config::BoardConfig& board, BusTiming& bus) : keys_(board.backend), bus_(bus) {}

  // With an ideal memory.
  Cycle visiting_cycles(const ClearWork& work) const {
    return divide_up(work.pixels, keys_.clear_pixels_per_cycle);
  }
  Cycle visiting_cycles(const ReadWork& work) const { return work.pixels * keys_.cycles_per_pixel; }
  // Returns the cycle at which the host has all that was read.
  Cycle send_to_host(const ReadWork& work, Cycle visited) {
    return bus_.write(work.host_bytes, visited);
  }

 private:
  config::BoardConfig::BackEnd keys_;
  BusTiming& bus_;
};

}  // namespace texsim::board::stage
