#pragma once

#include <array>
#include <string>
#include <vector>

#include "texsim/explore/frame_range.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::explore {

// What a frame asks of any board, by kind of work. Each is scaled to about the cycles that it costs
// on a board of the period, so that frames with close workloads take close times.
enum WorkKind : size_t {
  kFragments,
  kFootprints,
  kBlending,
  kDepthTests,
  kTexelTraffic,
  kSpans,
  kPrimitives,
  kUploads,
  kNewTextures,  // those that the frame before did not use, which a small memory must reload
  kAreas,        // clears, copies and read-backs
  kWorkKinds
};
using Workload = std::array<double, kWorkKinds>;

// Of each frame of a range, estimated from the driver's packets without drawing them.
// Throws io::InputError.
std::vector<Workload> survey_workloads(const std::string& input, const stream::Options& reading,
                                       FrameRange frames);

}  // namespace texsim::explore
