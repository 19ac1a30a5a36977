#pragma once

#include <cstdint>

#include "texsim/board/timing/cache/cache_lines.hpp"

// The vector loops of BatchSurvey. Their outputs need room for kMaxLanes more than they hold.
namespace texsim::board {

// Stands where a corner makes no lookup.
inline constexpr uint32_t kGap = ~0U;

struct RunSearch {
  SampleWork samples;
  uint32_t fragments;
  uint32_t most_footprints;
  LineNumbering numbering;
  bool one_line;  // a fragment that makes several lookups is then a run by itself

  uint32_t* starts;  // each fragment whose lines are not those of the one before
  uint32_t* lines;   // [footprint][fragment][corner]

  uint32_t* lines_of(uint32_t fragment, uint32_t footprint) const {
    return lines + (size_t{footprint} * fragments + fragment) * kCorners;
  }
};

struct FoundRuns {
  uint32_t runs = 0;
  uint32_t lookups = 0;  // distinct lines, summed over the footprints
};

FoundRuns find_runs(const RunSearch& search);

// Removes the gaps among `count` lines, with their runs. Returns how many are left.
size_t close_gaps(size_t count, uint32_t* lines, uint32_t* runs);

}  // namespace texsim::board
