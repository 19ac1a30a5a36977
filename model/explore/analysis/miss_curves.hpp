#pragma once

#include <span>
#include <vector>

#include "texsim/board/timing/cache/batch_survey.hpp"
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
  // A part of a step. Returns how many lookups it made.
  uint32_t look_up(const board::CacheWork& work);
  // Those lookups, without the ones that repeat the line before.
  std::span<const Lookup> latest() const { return std::span(batch_lookups_).first(latest_); }
  uint32_t latest_footprints() const { return survey_.footprints(); }
  const LruStacks& of_cache(uint32_t cache) const { return caches_[cache]; }

  // Sets each TMU's lookups and misses to those of one of the caches.
  void report(const config::BoardConfig::Cache& cache, board::Counters& counters) const;

 private:
  board::CacheLines lines_;
  board::SetIndex index_;
  board::CacheRouter router_;
  board::BatchSurvey survey_;
  uint32_t tmus_;
  std::vector<LruStacks> caches_;
  std::vector<uint64_t> lookups_;  // of each
  std::vector<Lookup> batch_lookups_;
  size_t latest_ = 0;
};

}  // namespace texsim::explore
