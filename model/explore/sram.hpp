#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"

namespace texsim::explore {

// The bits of on-chip storage that a board's keys call for. docs/cost.md has the formulas.
struct SramBits {
  uint64_t cache_lines = 0;  // these two are of one cache
  uint64_t cache_tags = 0;
  uint64_t prefetch_fifo = 0;  // these two are of one TMU
  uint64_t miss_queue = 0;
  uint64_t host_fifos = 0;
  uint64_t pixel_cache = 0;
  uint64_t display_fifo = 0;
  uint64_t page_table = 0;  // of a second level
};

SramBits sram_parts(const config::BoardConfig& board);
uint64_t sram_bits(const config::BoardConfig& board);

}  // namespace texsim::explore
