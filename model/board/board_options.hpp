#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <vector>

#include "texsim/board/picture.hpp"

namespace texsim::board {

class Probe;
class WorkSink;

// TLM-2.0's two coding styles: b_transport, and the four phases of nb_transport.
enum class SocketTiming { kLoose, kApproximate };

// How a board is simulated. None of this is part of the board, and only `timed`, `first_frame`,
// `warm_up_frames`, `only_frames` and `external_memory` change a counter.
struct BoardOptions {
  // When false, only what needs no timing is counted.
  bool timed = true;
  // Earlier frames are drawn, but neither timed, counted nor shown to the sinks.
  uint64_t first_frame = 0;
  // Count no time in which the host is idle. A Simulator then times its work on another thread.
  bool timing_thread = false;
  // Leave out the board's own texture memory, and offer Board::texture_memory() instead.
  bool external_memory = false;
  // A name from vector_targets(); empty for the fastest.
  std::string vector_target;
  // A transaction ends with the span that brings it to this many fragments; at most the default.
  uint32_t batch_fragments = 256;

  // Both are called on the thread that runs the SystemC kernel. A frame's picture comes just
  // before the chunk with its FrameWork.
  std::function<void(const Picture&)> on_picture;
  std::vector<WorkSink*> sinks;
  // For co-simulation. It needs the board's own texture memory.
  Probe* probe = nullptr;

  // This many frames before `first_frame` pass through the caches, and are not counted. A second
  // level is board memory, so it sees every earlier frame.
  uint64_t warm_up_frames = 0;

  SocketTiming host_memory_timing = SocketTiming::kLoose;
  SocketTiming texture_memory_timing = SocketTiming::kLoose;  // with `external_memory`
  // A Simulator sets this: nothing else is in the simulation, and the host takes no time.
  bool stands_alone = false;

  // If any are given, in rising order, only these frames are measured, each after its warm-up.
  std::vector<uint64_t> only_frames;
  // Do not draw, or show to `on_picture`, the frames that no measured one is expected to need. If
  // one is needed after all, the board throws NeedsSkippedFrames before any result is wrong. With
  // `only_frames`, a picture alone is no such need: see Picture::stale_pixels.
  bool fast_forward = false;
};

// The run must start again without BoardOptions::fast_forward.
class NeedsSkippedFrames : public std::exception {
 public:
  const char* what() const noexcept override { return "a result needs a frame that was skipped"; }
};

// The instruction sets that the board can use on this processor, fastest first.
std::vector<std::string> vector_targets();

}  // namespace texsim::board
