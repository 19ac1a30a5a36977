#include "texsim/explore/analysis/optimal_cache.hpp"

#include <algorithm>

namespace texsim::explore {

OptimalCache::OptimalCache(CacheShape shape)
    : shape_(shape), clocks_(shape.sets), busy_until_(size_t{shape.sets} * (shape.ways - 1)) {}

void OptimalCache::look_up(Lookup lookup) {
  const uint32_t set = board::SetIndex::set(lookup.key, shape_.sets);
  uint64_t& last = last_lookup_[lookup.line];
  if (last != 0 && last == clocks_[set]) return;
  const uint64_t now = ++clocks_[set];
  if (last == 0 || !fit_gap(set, last + 1, now - 1)) ++misses_;
  last = now;
}

bool OptimalCache::fit_gap(uint32_t set, uint64_t start, uint64_t end) {
  uint64_t* const ways = busy_until_.data() + size_t{set} * (shape_.ways - 1);
  uint64_t* const ways_end = ways + (shape_.ways - 1);
  uint64_t* const first_busy = std::lower_bound(ways, ways_end, start);
  if (first_busy == ways) return false;
  *std::copy(first_busy, ways_end, first_busy - 1) = end;
  return true;
}

void OptimalCache::invalidate(uint32_t line) { last_lookup_.take(line); }

}  // namespace texsim::explore
