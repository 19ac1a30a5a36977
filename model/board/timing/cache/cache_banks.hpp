#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "texsim/board/timing/cache/set_index.hpp"

namespace texsim::board {

// The ports of a cache's data: each bank gives one texel or word in a cycle, or takes one word of a
// fill.
class CacheBanks {
 public:
  explicit CacheBanks(const config::BoardConfig& board);

  // For how long storing a line keeps the data stage from reading.
  uint32_t fill_cycles() const { return fill_cycles_; }
  bool ideal() const { return banks_ == 0; }

  // Whether `together` fragments that read at once could need more than a cycle a footprint.
  bool may_conflict(const SampleWork& samples, uint32_t together) const;
  // The cycles in which `count` fragments from `first` read all their footprints at once.
  uint32_t read_cycles(const SampleWork& samples, uint32_t first, uint32_t count) const;
  // The same for a whole batch, and much faster: for each fragment, the cycles that it needs with
  // those before it in its group. `together` is 1, or at least as large as any group.
  void read_cycles(const SampleWork& samples, std::span<const uint16_t> group_of, uint32_t together,
                   std::span<uint16_t> cycles) const;

 private:
  uint32_t footprint_cycles(const SampleWork& samples, uint32_t index, uint32_t first,
                            uint32_t count) const;

  SetIndex index_;
  uint32_t banks_;
  uint32_t fill_cycles_;
  bool holds_texels_;
};

}  // namespace texsim::board
