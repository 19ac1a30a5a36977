#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/cache/cache_banks.hpp"
#include "texsim/board/timing/stages/back_end.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board::stage {

// What each group of a batch costs in each stage when nothing stalls it.
class BatchPlan {
 public:
  explicit BatchPlan(const config::BoardConfig& board) : banks_(board) {}

  // Also books those cycles on the timeline.
  void take(const FragmentWork& work, BackEnd& back_end, Timeline& timeline);

  // A stage is never faster than the one before it.
  std::vector<uint16_t> tag_cycles;
  std::vector<uint16_t> data_cycles;
  std::vector<uint16_t> back_end_cycles;

 private:
  CacheBanks banks_;
};

}  // namespace texsim::board::stage
