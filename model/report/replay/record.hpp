#pragma once

#include <string>
#include <vector>

#include "texsim/driver/texture/texture_report.hpp"
#include "texsim/explore/analysis/profiler.hpp"
#include "texsim/explore/caveats.hpp"
#include "texsim/explore/frame_sampler.hpp"
#include "texsim/explore/goal.hpp"
#include "texsim/explore/sampling/frame_sample.hpp"

namespace texsim::report {

// Everything that is known about one replay. Each output is a function of this.
struct Record {
  std::string input;
  std::string input_fingerprint;
  config::BoardConfig board;
  bool timed = true;
  bool complete = true;
  bool analysed = false;  // profile.findings covers every frame

  uint64_t first_frame = 0;
  uint64_t warm_up_frames = 0;
  float scale = 1;
  board::Counters totals;
  std::vector<board::Counters> frames;  // with a sample, those of each frame's stand-in
  explore::FrameSample sample;
  explore::Caveats caveats;
  uint64_t expectations = 0;
  uint64_t unmet_expectations = 0;
  uint64_t unexpected_errors = 0;

  driver::HostWork host_work;
  std::vector<driver::TextureRecord> textures;  // by id
  std::vector<driver::TextureRecord> memory_map;
  explore::Pictures gallery;
  explore::Profile profile;

  std::vector<board::Cycle> frame_cycles() const;
  explore::FrameTimes frame_times() const { return {frame_cycles(), board.clock.mhz}; }
  // Null for an id that the driver no longer knows.
  const driver::TextureRecord* texture(uint32_t id) const;
  // Of the textures that a frame sampled, with all their levels.
  uint64_t whole_bytes(const explore::WorkingSet& working_set) const;
};

}  // namespace texsim::report
