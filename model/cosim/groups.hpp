#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "texsim/board/timing/cache/cache_router.hpp"

namespace texsim::cosim {

// The fragments of a batch that the pipelines take in one cycle.
struct Group {
  uint32_t first = 0;
  uint32_t count = 0;
  uint32_t first_lane = 0;
  bool more_probes = false;  // the next group has the same fragments' next probes

  uint32_t end() const { return first + count; }
  bool fills(uint32_t lane) const { return lane - first_lane < count; }
  uint32_t fragment_in(uint32_t lane) const { return first + lane - first_lane; }
};

inline std::vector<Group> groups_of(const board::FragmentWork& work, uint32_t lanes) {
  std::vector<Group> groups;
  uint32_t fragment = 0;
  for (const board::Span& span : work.spans) {
    const uint32_t end = fragment + span.fragments;
    for (uint32_t lane = board::lane_of(span.x, lanes); fragment < end; lane = 0) {
      groups.push_back({fragment, std::min(lanes - lane, end - fragment), lane});
      fragment = groups.back().end();
    }
  }
  return groups;
}

}  // namespace texsim::cosim
