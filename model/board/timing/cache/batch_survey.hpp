#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/run_finder.hpp"

namespace texsim::board {

// What can be said of a batch's lookups without the cache's state. Neighbouring fragments mostly
// name the same lines, so it cuts the batch into runs, and lists one fragment's lookups for each.
class BatchSurvey {
 public:
  // What the fragments of a run have in common.
  enum class Runs { kSameLines, kOneLine };

  void take(const SampleWork& samples, uint32_t fragments, LineNumbering numbering, Runs runs);

  // These count every fragment's.
  uint32_t footprints() const { return footprints_; }
  uint32_t lookups() const { return lookups_; }

  // The listed lookups in order, and the run that each belongs to.
  std::span<const uint32_t> lines() const { return std::span(lines_).first(listed_); }
  std::span<const uint32_t> runs() const { return std::span(runs_).first(listed_); }

  // The run after the last starts at the end of the batch.
  uint32_t start_of(uint32_t run) const { return starts_[run]; }

 private:
  size_t list_corners(RunSearch search, uint32_t runs);
  size_t list_one_by_one(const SampleWork& samples, LineNumbering numbering, uint32_t runs);

  uint32_t footprints_ = 0;
  uint32_t lookups_ = 0;
  size_t listed_ = 0;
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> corners_;
  std::vector<uint32_t> lines_;
  std::vector<uint32_t> runs_;
};

}  // namespace texsim::board
