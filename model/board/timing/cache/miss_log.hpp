#pragma once

#include <span>
#include <vector>

#include "texsim/board/timing/cache/tag_pass.hpp"

namespace texsim::board {

// The misses in a chunk of work: those of each TMU that samples, batch after batch.
struct MissLog {
  void clear() {
    misses.clear();
    ends.clear();
  }
  // Where those of the batch and TMU that are being added begin.
  size_t open_from() const { return ends.empty() ? 0 : ends.back(); }
  void close() { ends.push_back(misses.size()); }
  void add(std::span<const Miss> found) {
    misses.insert(misses.end(), found.begin(), found.end());
    close();
  }
  std::span<const Miss> operator[](size_t index) const {
    const size_t start = index == 0 ? 0 : ends[index - 1];
    return std::span(misses).subspan(start, ends[index] - start);
  }

  std::vector<Miss> misses;
  std::vector<size_t> ends;
};

}  // namespace texsim::board
