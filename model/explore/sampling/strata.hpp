#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "texsim/explore/sampling/workload.hpp"

namespace texsim::explore {

// A workload, and last the frame's place in time. That stands for what the survey cannot see, such
// as hidden surfaces and cache hits, since those change slowly.
using FrameTraits = std::array<double, kWorkKinds + 1>;

std::vector<FrameTraits> traits_of(std::span<const Workload> frames);
double squared_distance(const FrameTraits& a, const FrameTraits& b);

// Frames that are alike, by their places in the list of traits.
struct Stratum {
  std::vector<uint32_t> members;
  FrameTraits mean = {};
  uint32_t chosen = 0;  // the member that stands for all
};

// Divides the frames into `count` strata by k-means, and chooses a frame of each. The same traits
// always give the same strata. There must be more frames than strata.
std::vector<Stratum> stratify(std::span<const FrameTraits> frames, uint32_t count);

}  // namespace texsim::explore
