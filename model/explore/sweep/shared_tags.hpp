#pragma once

#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/tag_pass.hpp"
#include "texsim/explore/analysis/miss_curves.hpp"

namespace texsim::explore {

// One cache's misses in a chunk of work, to be read by each timing model that has this cache.
class MissLog final : public board::MissSource {
 public:
  void rewind() { next_ = 0; }

  std::span<const board::Miss> look_up(const board::FragmentWork& work, uint32_t tmu) override;
  void invalidate(const board::UploadWork& /*row*/) override {}

 private:
  friend class SharedTags;

  std::vector<board::Miss> misses_;
  std::vector<size_t> starts_;  // of each batch and TMU, and last the end
  size_t next_ = 0;
};

// Finds the misses of many boards that see the same lookups. Each distinct cache is simulated once,
// and LRU caches of any size and ways come from a single pass over stacks. That pass does not count
// invalidations, which no sweep reports.
class SharedTags {
 public:
  explicit SharedTags(std::span<const config::BoardConfig> boards);

  void consume(const board::WorkChunk& chunk);

  // These are of one of the boards: its misses in the latest chunk, and its tags' running counters.
  MissLog& log(size_t board) { return caches_[cache_of_[board]].log; }
  const board::Counters& counters(size_t board) const { return caches_[cache_of_[board]].counters; }

 private:
  struct Cache {
    config::BoardConfig board;
    MissLog log = {};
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
