#pragma once

#include <cstdint>
#include <span>

#include "texsim/board/timing/cache/set_index.hpp"

namespace texsim::board {

inline constexpr uint32_t kMostGroupReads = 256;

// CacheBanks::read_cycles() for up to kMostGroupReads fragments at once, in vector code.
//
// Fragment `first + i` is in group `group_of[i]`, and up to `together` of a group read at once.
// `cycles[i]` becomes the time that it and those before it in its group need for their texels.
void time_group_reads(const SetIndex& index, const SampleWork& samples, uint32_t first,
                      std::span<const uint16_t> group_of, uint32_t together, uint16_t* cycles);

}  // namespace texsim::board
