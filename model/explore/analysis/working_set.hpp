#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "texsim/explore/analysis/line_table.hpp"

namespace texsim::explore {

struct WorkingSet {
  uint64_t bytes = 0;      // of the distinct lines that any TMU looked up
  uint64_t new_bytes = 0;  // of those that the frame before did not, or that were written since
  std::set<uint32_t> textures;
};

// Measures the working set of each frame.
class WorkingSets {
 public:
  void sample(uint32_t texture_id) { current_.textures.insert(texture_id); }

  void look_up(uint32_t line, uint32_t line_bytes) {
    uint32_t& last = last_frame_[line];
    if (last == frame_) return;
    current_.bytes += line_bytes;
    if (last != frame_ - 1) current_.new_bytes += line_bytes;
    last = frame_;
  }

  void invalidate(uint32_t line) { last_frame_.take(line); }

  WorkingSet end_frame() {
    ++frame_;
    return std::exchange(current_, {});
  }

 private:
  LineTable<uint32_t> last_frame_;
  uint32_t frame_ = 2;  // so that neither this frame nor the one before is 0, which means never
  WorkingSet current_;
};

}  // namespace texsim::explore
