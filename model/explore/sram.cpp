#include "texsim/explore/sram.hpp"

#include <bit>

#include "texsim/packet/board_facts.hpp"

namespace texsim::explore {
namespace {

uint64_t bits_for(uint64_t values) { return std::bit_width(values - 1); }

uint64_t cache_bits(const config::BoardConfig& board) {
  const config::BoardConfig::Cache& cache = board.cache;
  if (cache.size == 0) return 0;
  const uint64_t lines = cache.size / cache.line;
  const uint64_t way_bytes = cache.size / cache.ways;
  const uint64_t tag = bits_for((packet::texture_address_space(board) + way_bytes - 1) / way_bytes);
  return 8 * uint64_t{cache.size} + lines * (tag + 1 + bits_for(cache.ways));
}

}  // namespace

uint64_t sram_bits(const config::BoardConfig& board) {
  return board.tmu.count * (cache_bits(board) + 8 * board.cache.miss_queue * board.cache.line);
}

}  // namespace texsim::explore
