#pragma once

#include <cstdint>

#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

// Figures derived from counters. A ratio with nothing below the line is 0.
namespace texsim::explore {

inline double ratio(double amount, double per) { return per == 0 ? 0 : amount / per; }

inline board::Counters::Tmu all_tmus(const board::Counters& counters) {
  board::Counters::Tmu sum;
  for (const board::Counters::Tmu& tmu : counters.tmu) {
    sum.samples += tmu.samples;
    sum.footprints += tmu.footprints;
    sum.lookups += tmu.lookups;
    sum.misses += tmu.misses;
    sum.invalidations += tmu.invalidations;
  }
  return sum;
}

inline double miss_rate(const board::Counters& counters) {
  return ratio(all_tmus(counters).misses, all_tmus(counters).lookups);
}

inline double page_hit_rate(const board::Counters& counters) {
  return ratio(counters.memory.page_hits, counters.memory.page_hits + counters.memory.page_misses);
}

// What the TMUs read, from the board's memory or over the bus.
inline uint64_t texel_bytes(const board::Counters& counters) {
  return counters.memory.bytes_read + counters.bus.texel_bytes;
}

// What all of memory's clients moved.
inline uint64_t memory_bytes(const board::Counters& counters) {
  const auto& by = counters.memory.bytes_by_client;
  return by.texture + by.upload + by.colour + by.depth + by.display;
}

inline double milliseconds(board::Cycle cycles, const config::BoardConfig& board) {
  return cycles / (board.clock.mhz * 1e3);
}

inline double frame_milliseconds(const board::Counters& counters,
                                 const config::BoardConfig& board) {
  return ratio(milliseconds(counters.cycles, board), counters.frames);
}

inline double per_second(double amount, const board::Counters& counters,
                         const config::BoardConfig& board) {
  return ratio(1e3 * amount, milliseconds(counters.cycles, board));
}

}  // namespace texsim::explore
