#include "texsim/board/timing/cache/set_index.hpp"

#include <algorithm>
#include <bit>

namespace texsim::board {
namespace {

using config::CacheIndex;

// Each bit is XORed with every third bit above it. The next line and the line a row below then flip
// different bits, whatever the power of two that a row's length is.
uint32_t xor_key(uint32_t line) {
  for (uint32_t shift = 3; shift < 32; shift *= 2) line ^= line >> shift;
  return line;
}

}  // namespace

SetIndex::SetIndex(const config::BoardConfig& board)
    : index_(board.cache.index),
      split_(board.cache.split == config::CacheSplit::kLevels),
      key_is_line_(index_ == CacheIndex::kModulo && !split_),
      z_order_(board.layout.order == config::LayoutOrder::kMorton),
      banks_(board.cache.banks),
      block_log2_(std::countr_zero(board.layout.block)),
      banks_words_(board.cache.bank_unit == config::BankUnit::kWord &&
                   (z_order_ || (board.layout.order == config::LayoutOrder::kBlocked &&
                                 block_log2_ >= kLeastQuickTileLog2))) {}

uint32_t SetIndex::scrambled_key(const SampleWork& samples, LineNumbering numbering,
                                 uint32_t line) const {
  uint32_t key = index_ == CacheIndex::kXor ? xor_key(line) : line;
  // A line that reaches outside its level may serve another too, and must have one place for both.
  const StoredLevel* level = samples.level_holding(numbering.address_of(line));
  if (level == nullptr || !level->holds(numbering.address_of(line + 1) - 1)) return key;

  if (index_ == CacheIndex::kTiled) {
    key = tiled_key(*level, std::countr_zero(samples.element_bytes), numbering, line);
  }
  return split_ ? 2 * key + (level->odd ? 1 : 0) : key;
}

// A line holds a block of elements. Interleaving the bits of the block's x and y gives the blocks
// of any window as large as the cache a set each. The level's first line moves the whole pattern,
// so that small levels do not all begin in set 0.
uint32_t SetIndex::tiled_key(const StoredLevel& level, uint32_t element_log2,
                             LineNumbering numbering, uint32_t line) const {
  const uint32_t offset = numbering.address_of(line) - level.address;
  const Place first = place_of(level, offset >> element_log2);

  const uint32_t area_log2 = numbering.shift - std::min(numbering.shift, element_log2);
  const uint32_t side_log2 = level.tile_log2;
  uint32_t width_log2 = z_order_ ? (area_log2 + 1) / 2 : std::min(area_log2, side_log2);
  if (area_log2 >= 2 * side_log2) {  // whole tiles, side by side as far as the row goes
    const uint32_t row_log2 = std::bit_width(level.tiles_per_row) - 1 + side_log2;
    width_log2 = std::min(area_log2 - side_log2, row_log2);
  }
  uint32_t x = first.x >> width_log2;
  if (numbering.lines_per_element == 2) x = 2 * x + (line & 1);
  const uint32_t y = first.y >> (area_log2 - width_log2);

  constexpr uint32_t kLow = 0xFFFF;
  return (datapath::spread_bits(x & kLow) | (datapath::spread_bits(y & kLow) << 1)) +
         numbering.line_of(level.address);
}

}  // namespace texsim::board
