#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/timing_model.hpp"

namespace texsim::explore {

// What happened at each pixel during one frame.
class ScreenMaps {
 public:
  struct Pixel {
    uint32_t fragments = 0;
    uint32_t reads = 0;  // of memory, by any TMU
    uint32_t level = 0;  // 1 + the mip level of TMU 0's last sample; 0 if it took none
  };

  // `timing` has just stepped the batch.
  void add(const board::FragmentWork& batch, const board::TimingModel& timing);

  // From the lower left corner.
  Pixel at(uint32_t x, uint32_t y) const {
    return y < rows_.size() && x < rows_[y].size() ? rows_[y][x] : Pixel{};
  }

 private:
  // The frame's size is known only at its end, so rows grow as they are drawn.
  Pixel* pixels_of(const board::Span& span);

  std::vector<std::vector<Pixel>> rows_;
  std::vector<uint32_t> reads_;  // of each fragment of a batch
};

}  // namespace texsim::explore
