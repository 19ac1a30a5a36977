#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/config/board_shape.hpp"

namespace texsim::board {

// Which place of its group a fragment in this column takes, and so which pipeline draws it.
constexpr uint32_t lane_of(uint32_t x, uint32_t lanes) { return x % kStripPixels % lanes; }

// The samples of one texture, in one batch, that go to one cache.
struct CacheWork {
  uint32_t cache = 0;
  SampleWork samples;
  uint32_t count = 0;
  const uint16_t* fragments = nullptr;  // null when these are all of the batch's

  uint32_t fragment_of(uint32_t sample) const {
    return fragments == nullptr ? sample : fragments[sample];
  }
};

// Deals samples to caches: all to their TMU's if it is shared, or else each to its own pipeline's.
class CacheRouter {
 public:
  explicit CacheRouter(const config::BoardConfig& board) : board_(board) {}

  // Calls visit(CacheWork) for each cache that one texture of a batch uses.
  template <class Visit>
  void for_each_cache(const FragmentWork& work, uint32_t tmu, Visit&& visit) {
    const uint32_t lanes = config::lanes_for(board_, work.tmus);
    if (board_.cache.sharing == config::CacheSharing::kShared || lanes == 1) {
      return visit(CacheWork{tmu, work.samples[tmu], work.fragments});
    }
    for (uint32_t lane = 0; lane < lanes; ++lane) {
      const CacheWork part = gather(work, tmu, lane, lanes);
      if (part.count != 0) visit(part);
    }
  }

 private:
  CacheWork gather(const FragmentWork& work, uint32_t tmu, uint32_t lane, uint32_t lanes);

  config::BoardConfig board_;
  std::vector<uint16_t> fragments_;
  std::vector<uint8_t> footprint_counts_;
  std::vector<uint32_t> addresses_;
};

}  // namespace texsim::board
