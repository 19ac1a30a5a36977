#pragma once

#include <array>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/cache_router.hpp"
#include "texsim/board/timing/cache/cache_tags.hpp"

namespace texsim::board {

// The tags of all of a board's caches. No time enters into which lookups miss.
class TagPass {
 public:
  TagPass(const config::BoardConfig& board, Counters& counters);

  // The memory reads of one TMU, in order of fragment. They last until the next batch.
  std::span<const Miss> look_up(const FragmentWork& work, uint32_t tmu);
  void invalidate(const UploadWork& row);

 private:
  CacheLines lines_;
  CacheRouter router_;
  Counters& counters_;
  std::vector<CacheTags> caches_;
  std::array<std::vector<Miss>, kMaxTmus> misses_;
};

// Those of a batch's misses from `first` on are one cache's, by its own samples. This numbers them
// by fragment, and merges them with those of the other caches.
void merge_misses(const CacheWork& part, std::span<Miss> misses, size_t first);

}  // namespace texsim::board
