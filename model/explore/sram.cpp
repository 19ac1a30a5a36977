#include "texsim/explore/sram.hpp"

#include <algorithm>
#include <bit>

#include "texsim/config/board_shape.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/rtl_types.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;

// .ci/checks/sram holds this file against the arrays of rtl/tmu.
using rtl_types::kBlendBits;
using rtl_types::kShadingBits;
constexpr uint64_t kAddressBits = rtl_types::level_t::kAddress.width;
constexpr uint64_t kCorners = rtl_types::kCorners;
constexpr uint64_t kInterleavedReadBytes = kCorners * rtl_types::kWordBytes;

uint64_t bits_for(uint64_t values) { return std::bit_width(values - 1); }

// Without a cache, one line is held for the length of a footprint.
uint64_t lines_of(const BoardConfig::Cache& cache) { return std::max(cache.size / cache.line, 1U); }

uint64_t rank_bits_of_a_set(config::CachePolicy policy, uint64_t ways) {
  if (ways == 1 || policy == config::CachePolicy::kRandom) return 0;
  if (policy == config::CachePolicy::kPlru) return ways - 1;
  return ways * (policy == config::CachePolicy::kSrrip ? 2 : bits_for(ways));
}

uint64_t cache_tag_bits(const BoardConfig& board) {
  const BoardConfig::Cache& cache = board.cache;
  const uint64_t ways = cache.size == 0 ? 1 : cache.ways;
  const uint64_t sets = lines_of(cache) / ways;
  const int number_bits = bits_for(packet::texture_address_space(board)) - bits_for(cache.line);
  const uint64_t tag_bits = std::max<int>(number_bits + 1 - bits_for(sets + 1), 1);
  return lines_of(cache) * tag_bits + sets * rank_bits_of_a_set(cache.policy, ways);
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

// Each block has its host address, a bit for each line that has come, and one for the clock.
uint64_t page_table_bits(const BoardConfig& board) {
  const BoardConfig::Memory& memory = board.memory;
  if (memory.organisation != config::Organisation::kSecondLevel) return 0;
  const uint64_t number_bits = bits_for(packet::texture_address_space(board) / memory.block);
  return memory.size / memory.block * (number_bits + memory.block / board.cache.line + 1);
}

}  // namespace

SramBits sram_parts(const BoardConfig& board) {
  SramBits bits;
  if (!board.memory.interleaved) {
    bits.cache_lines = lines_of(board.cache) * 8 * board.cache.line;
    bits.cache_tags = cache_tag_bits(board);
  }
  bits.prefetch_fifo = prefetch_fifo_bits(board);
  bits.miss_queue = miss_queue_bits(board);
  bits.host_fifos =
      uint64_t{8} * (4 * board.command.fifo_depth + board.dma.fifo_bursts * board.bus.burst);
  if (board.framebuffer.memory != config::FramebufferMemory::kIdeal) {
    const uint64_t pixels = uint64_t{board.framebuffer.spans} * board.framebuffer.span;
    bits.pixel_cache = 8 * pixels * (config::colour_bytes(board) + config::depth_bytes(board));
  }
  if (board.display.hz != 0) bits.display_fifo = uint64_t{8} * 2 * board.display.burst;
  bits.page_table = page_table_bits(board);
  return bits;
}

uint64_t sram_bits(const BoardConfig& board) {
  const SramBits bits = sram_parts(board);
  return config::cache_count(board) * (bits.cache_lines + bits.cache_tags) +
         config::physical_tmus(board) * (bits.prefetch_fifo + bits.miss_queue) + bits.host_fifos +
         bits.pixel_cache + bits.display_fifo + bits.page_table;
}

}  // namespace texsim::explore
