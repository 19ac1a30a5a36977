#include "texsim/board/timing/cache/cache_router.hpp"

#include <algorithm>

namespace texsim::board {

CacheWork CacheRouter::gather(const FragmentWork& work, uint32_t tmu, uint32_t lane,
                              uint32_t lanes) {
  const SampleWork& all = work.samples[tmu];
  fragments_.clear();
  footprint_counts_.clear();
  uint32_t most_footprints = 0;
  uint32_t fragment = 0;
  for (const Span& span : work.spans) {
    for (uint32_t x = span.x; x < span.x + span.fragments; ++x, ++fragment) {
      if (lane_of(x, lanes) != lane) continue;
      fragments_.push_back(fragment);
      footprint_counts_.push_back(all.footprint_counts[fragment]);
      most_footprints = std::max<uint32_t>(most_footprints, footprint_counts_.back());
    }
  }
  addresses_.clear();
  for (uint32_t index = 0; index < most_footprints; ++index) {
    for (uint32_t corner = 0; corner < kCorners; ++corner) {
      for (const uint16_t each : fragments_) addresses_.push_back(all.corner(index, corner)[each]);
    }
  }

  SampleWork samples = all;
  samples.footprint_counts = footprint_counts_.data();
  samples.levels = nullptr;
  samples.addresses = addresses_.data();
  samples.stride = fragments_.size();
  const uint32_t tmus_in_a_lane = board_.raster.pairing ? work.tmus : board_.tmu.count;
  return {lane * tmus_in_a_lane + tmu, samples, samples.stride, fragments_.data()};
}

}  // namespace texsim::board
