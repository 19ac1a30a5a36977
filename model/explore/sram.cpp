#include "texsim/explore/sram.hpp"

#include <algorithm>
#include <bit>

#include "texsim/packet/board_facts.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;

// The widths of rtl/tmu, against which .ci/checks/sram holds this file.
constexpr uint64_t kAddressBits = 32;
constexpr uint64_t kCorners = 4;
constexpr uint64_t kBlendBits = 37;    // a footprint's filter weights
constexpr uint64_t kShadingBits = 95;  // what else travels with a fragment
constexpr uint64_t kInterleavedReadBytes = 64;

uint64_t bits_for(uint64_t values) { return std::bit_width(values - 1); }

// Without a cache, one line is held for the length of a footprint.
uint64_t lines_of(const BoardConfig::Cache& cache) { return std::max(cache.size / cache.line, 1U); }

uint64_t line_store_bits(const BoardConfig& board) {
  const BoardConfig::Cache& cache = board.cache;
  const uint64_t ways = cache.size == 0 ? 1 : cache.ways;
  const uint64_t sets = lines_of(cache) / ways;
  const int number_bits = bits_for(packet::texture_address_space(board)) - bits_for(cache.line);
  const uint64_t tag_bits = std::max<int>(number_bits + 1 - bits_for(sets + 1), 1);
  const uint64_t rank_bits = cache.policy == config::CachePolicy::kRandom ? 0 : bits_for(ways);
  return lines_of(cache) * (8 * cache.line + tag_bits + rank_bits);
}

// A step of the tag stage tells the data stage where each corner lies and which slot to fill.
uint64_t prefetch_fifo_bits(const BoardConfig& board) {
  const BoardConfig::Cache& cache = board.cache;
  const uint64_t slot_bits = std::max<uint64_t>(bits_for(lines_of(cache)), 1);
  const uint64_t plan_bits =
      board.memory.interleaved ? 0 : kCorners * (1 + slot_bits + bits_for(cache.line)) + slot_bits;
  const uint64_t fragments = cache.prefetch_depth + 1;
  const uint64_t steps = 2 * fragments + cache.miss_queue;
  return steps * (plan_bits + kBlendBits + 2) + fragments * kShadingBits;
}

uint64_t miss_queue_bits(const BoardConfig& board) {
  const uint64_t order_bits = bits_for(board.cache.prefetch_depth + 1) + 1;
  const uint64_t read_bits = board.memory.interleaved
                                 ? kCorners * kAddressBits + 8 * kInterleavedReadBytes
                                 : kAddressBits + 8 * board.cache.line;
  return board.cache.miss_queue * (order_bits + read_bits);
}

uint64_t tmu_sram_bits(const BoardConfig& board) {
  return (board.memory.interleaved ? 0 : line_store_bits(board)) + prefetch_fifo_bits(board) +
         miss_queue_bits(board);
}

}  // namespace

uint64_t sram_bits(const BoardConfig& board) {
  const uint64_t fifo_bytes =
      4 * board.command.fifo_depth + board.dma.fifo_bursts * board.bus.burst;
  return board.tmu.count * tmu_sram_bits(board) + 8 * fifo_bytes;
}

}  // namespace texsim::explore
