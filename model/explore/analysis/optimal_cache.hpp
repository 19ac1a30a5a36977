#pragma once

#include <cstdint>
#include <vector>

#include "texsim/explore/analysis/line_table.hpp"
#include "texsim/explore/analysis/lru_stacks.hpp"

namespace texsim::explore {

// Counts the misses of Belady's replacement, exactly, without storing the stream of lookups.
//
// A lookup hits when its line stays in the set through the gap since its previous lookup. One way
// always holds the line in use, so the other ways must fit as many gaps as they can. Gaps arrive in
// the order of their ends, and in that order it is optimal to give each to the way that became free
// last before the gap began.
class OptimalCache {
 public:
  explicit OptimalCache(CacheShape shape);

  void look_up(Lookup lookup);
  void invalidate(uint32_t line);

  uint64_t misses() const { return misses_; }

 private:
  bool fit_gap(uint32_t set, uint64_t start, uint64_t end);

  CacheShape shape_;
  std::vector<uint64_t> clocks_;      // lookups of each set so far
  std::vector<uint64_t> busy_until_;  // for each set, its spare ways in ascending order
  LineTable<uint64_t> last_lookup_;   // by its set's clock; 0 for never
  uint64_t misses_ = 0;
};

}  // namespace texsim::explore
