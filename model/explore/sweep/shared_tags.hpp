#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/miss_log.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"

namespace texsim::explore {

// Finds the misses of many boards that see the same lookups. Each distinct cache is simulated once,
// and LRU caches of any size and ways come from a single pass over stacks. That pass does not count
// invalidations, which no sweep reports.
class SharedTags {
 public:
  explicit SharedTags(std::span<const config::BoardConfig> boards);

  void consume(const board::WorkChunk& chunk);

  // These are of one of the boards: its misses in the latest chunk, and its tags' running counters.
  const board::MissLog& log(size_t board) const { return caches_[cache_of_[board]].log; }
  const board::Counters& counters(size_t board) const { return caches_[cache_of_[board]].counters; }

 private:
  struct Cache {
    config::BoardConfig board;
    board::MissLog log = {};
    board::Counters counters = {};
    std::optional<board::TagPass> tags = {};  // none if the stacks serve it
  };

  void look_up(const board::FragmentWork& batch, uint32_t tmu);
  void look_up_in_stacks(const board::CacheWork& part, uint32_t tmu);

  board::CacheLines lines_;
  board::CacheRouter router_;
  std::deque<Cache> caches_;
  std::vector<size_t> cache_of_;
  std::optional<MissCurves> stacks_;
};

}  // namespace texsim::explore
