#pragma once

#include <memory>
#include <optional>
#include <string>

#include "texsim/explore/frame_range.hpp"
#include "texsim/explore/sampling/frame_sample.hpp"
#include "texsim/report/replay/snapshots.hpp"
#include "texsim/sim/simulator.hpp"

namespace texsim::report {

struct RecorderSettings {
  std::string title;   // the input, or the program
  std::string folder;  // empty: write no file
  Snapshots snapshots;
  explore::FrameRange frames;
  bool timed = true;
  bool analyse = false;  // every frame, not one
  std::string accesses;  // a file for TMU 0's lookups
  std::optional<explore::FrameRange> timeline;
  explore::FrameSample sample = {};
};

// Watches one simulation and writes its pictures, stats.json, frames.csv and report.html.
// It must outlive the Simulator. Every failure to write is an io::OutputError.
class Recorder {
 public:
  // Makes the folder at once, so that a bad one is known before the run.
  Recorder(const config::BoardConfig& board, RecorderSettings settings);
  ~Recorder();

  // Unless `options` asks for one thread, the analyses and pictures get one of their own.
  void attach(sim::Options& options);

  // Optional, on the driver's thread after each frame. The memory map then shows the last frame
  // rather than the end of the program, which may have deleted its textures.
  void frame_ended(const driver::Driver& driver);

  // Each writes the outputs and returns the summary for a terminal. The second keeps the frames
  // that had ended, and marks the outputs as incomplete.
  std::string finish(sim::Simulator& simulator, const stream::Result& played);
  std::string finish_early(sim::Simulator& simulator, const stream::Result& played = {});

  // After a fault in the input: writes only the pictures that are still held.
  void save_pictures();

  // Known after finish(): the input's warnings and the recorder's own.
  const std::vector<std::string>& warnings() const;

 private:
  class Outputs;
  std::unique_ptr<Outputs> outputs_;
};

}  // namespace texsim::report
