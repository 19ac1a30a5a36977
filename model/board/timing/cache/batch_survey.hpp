#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/work.hpp"

namespace texsim::board {

inline constexpr uint32_t kFragmentsInAWord = 64;

// What can be said of a batch's lookups without the cache's state.
class BatchSurvey {
 public:
  // A line is 2^shift bytes of memory.
  void take(const SampleWork& samples, uint32_t fragments, uint32_t shift);

  uint32_t footprints() const { return footprints_; }
  uint32_t lookups() const { return lookups_; }

  // A run is of fragments that name the same lines. Bit n of word w is for fragment 64 w + n.
  std::span<const uint64_t> run_starts() const { return starts_; }
  bool starts_run(uint32_t fragment) const { return differences_[fragment] != 0; }

 private:
  uint32_t footprints_ = 0;
  uint32_t lookups_ = 0;
  std::vector<uint32_t> differences_;  // from the fragment before, in any address bit or count
  std::vector<uint64_t> starts_;
};

}  // namespace texsim::board
