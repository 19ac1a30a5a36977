#pragma once

#include <cstdint>
#include <map>

#include "texsim/stream/trace/reader.hpp"
#include "texsim/stream/trace/visuals.hpp"

namespace texsim::stream::trace {

// What a replay must know before the calls that show it. The defaults suit a trace that cannot be
// read twice.
struct Preview {
  // Written by texsim, so that sizes, planes, frames and arrays are all given.
  bool recording = false;
  bool swaps = false;
  // False if only flushes can end its frames.
  bool marks_frames = true;
  // What GL said of a window before the first swap, by the number of the call that bound it.
  std::map<std::uint64_t, Visual> told;
};

// Reads as far as the first swap.
Preview preview(Source source);

}  // namespace texsim::stream::trace
