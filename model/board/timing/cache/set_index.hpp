#pragma once

#include <cstdint>

#include "texsim/board/timing/cache/cache_lines.hpp"
#include "texsim/board/timing/cache/replacement_policy.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

inline CacheShape shape_of(const config::BoardConfig::Cache& cache) {
  return {cache.size / (cache.ways * cache.line), cache.ways};
}

// Says which set and bank an address falls in. The timing model and every analysis ask it.
//
// A line's set is its key modulo the number of sets. The key does not depend on the cache's size,
// so one pass can count the misses of every size.
class SetIndex {
 public:
  explicit SetIndex(const config::BoardConfig& board);

  // Of a line that these samples read.
  uint32_t key(const SampleWork& samples, LineNumbering numbering, uint32_t line) const {
    return key_is_line_ ? line : scrambled_key(samples, numbering, line);
  }

  static uint32_t set(uint32_t key, uint32_t sets) {
    const bool power_of_two = (sets & (sets - 1)) == 0;
    return power_of_two ? key & (sets - 1) : key % sets;
  }

  // Of element number `element` of a level. By x across and y down, the banks are
  //
  //   two:  0 1    four:  0 1    eight:  0 1 4 5
  //         1 0           2 3            2 3 6 7
  uint32_t bank(const StoredLevel& level, uint32_t element) const {
    if (level.tile_log2 >= kLeastQuickTileLog2) return quick_bank(level.tile_log2, element);
    return bank_at(place_of(level, element));
  }

  // A bank needs only the low bits of x and y, which a tile of four or more across gives without
  // dividing.
  static constexpr uint32_t kLeastQuickTileLog2 = 2;
  uint32_t quick_bank(uint32_t tile_log2, uint32_t element) const {
    const uint32_t x = z_order_ ? (element & 1) | ((element >> 1) & 2) : element;
    return bank_at({x, element >> (z_order_ ? 1 : tile_log2)});
  }

  // With cache.bank_unit=word, a word is in the bank of the 32-bit texel that could lie there. That
  // needs a layout in which a bit of the address is y's lowest.
  static constexpr uint32_t kWordLog2 = 2;
  bool banks_words() const { return banks_words_; }
  uint32_t word_bank(uint32_t word) const { return quick_bank(block_log2_, word); }

 private:
  struct Place {
    uint32_t x;
    uint32_t y;
  };

  uint32_t bank_at(Place place) const {
    const auto [x, y] = place;
    return (banks_ == 2 ? x ^ y : (x & 1) | ((y & 1) << 1) | ((x & 2) << 1)) & (banks_ - 1);
  }

  // Moves bit 2n to bit n.
  static uint32_t even_bits(uint32_t value) {
    value &= 0x55555555U;
    value = (value | (value >> 1)) & 0x33333333U;
    value = (value | (value >> 2)) & 0x0F0F0F0FU;
    value = (value | (value >> 4)) & 0x00FF00FFU;
    return (value | (value >> 8)) & 0xFFFFU;
  }

  // Undoes datapath::LevelLayout. The slices of a 3D level follow one another in y.
  Place place_of(const StoredLevel& level, uint32_t element) const {
    const uint32_t side_log2 = level.tile_log2;
    const uint32_t tile = element >> (2 * side_log2);
    const uint32_t inside = element - (tile << (2 * side_log2));
    const Place in_tile = z_order_ ? Place{even_bits(inside), even_bits(inside >> 1)}
                                   : Place{inside & ((1U << side_log2) - 1), inside >> side_log2};
    return {((tile % level.tiles_per_row) << side_log2) + in_tile.x,
            ((tile / level.tiles_per_row) << side_log2) + in_tile.y};
  }

  uint32_t scrambled_key(const SampleWork& samples, LineNumbering numbering, uint32_t line) const;
  uint32_t tiled_key(const StoredLevel& level, uint32_t element_log2, LineNumbering numbering,
                     uint32_t line) const;

  config::CacheIndex index_;
  bool split_;
  bool key_is_line_;
  bool z_order_;
  uint32_t banks_;
  uint32_t block_log2_;
  bool banks_words_;
};

}  // namespace texsim::board
