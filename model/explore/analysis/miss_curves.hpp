#pragma once

#include <span>
#include <vector>

#include "texsim/board/timing/cache/cache_lines.hpp"
#include "texsim/board/timing/cache/cache_router.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/explore/analysis/lru_stacks.hpp"

namespace texsim::explore {

// Whether two boards' caches see the same lookups, given the same work.
bool same_lookups(const config::BoardConfig& a, const config::BoardConfig& b);

// Exact LRU lookups and misses for caches that differ from a board's in size and ways alone.
class MissCurves {
 public:
  MissCurves(const config::BoardConfig& board, std::span<const config::BoardConfig::Cache> caches);

  void step(const board::Work& work);

  // Sets each TMU's lookups and misses to those of one of the caches.
  void report(const config::BoardConfig::Cache& cache, board::Counters& counters) const;

 private:
  void look_up(const board::CacheWork& work);

  board::CacheLines lines_;
  board::SetIndex index_;
  board::CacheRouter router_;
  uint32_t tmus_;
  std::vector<LruStacks> caches_;
  std::vector<uint64_t> lookups_;  // of each
  std::vector<Lookup> batch_lookups_;
};

}  // namespace texsim::explore
