#pragma once

#include <cstdint>

namespace texsim::datapath {

enum class LayoutOrder : uint32_t { kLinear, kBlocked, kMorton };

struct Tiling {
  LayoutOrder order = LayoutOrder::kLinear;
  uint32_t block_log2 = 2;  // side of a kBlocked tile
};

struct Extent {
  uint32_t width = 1;
  uint32_t height = 1;
  uint32_t depth = 1;

  friend bool operator==(const Extent&, const Extent&) = default;
};

// Moves bit n of a 16-bit value to bit 2n.
constexpr uint32_t spread_bits(uint32_t value) {
  value = (value | value << 8) & 0x00FF00FFU;
  value = (value | value << 4) & 0x0F0F0F0FU;
  value = (value | value << 2) & 0x33333333U;
  return (value | value << 1) & 0x55555555U;
}

// Where the elements of one mip level lie. An element is a texel or a compressed block; border
// texels count as ordinary elements, so (0, 0) is the border's corner when there is one.
//
// Every order is a row-major grid of square tiles: of one element when linear, row-major inside
// when blocked, Z-ordered inside when Morton. Slices of a 3D image follow one another.
class LevelLayout {
 public:
  LevelLayout() = default;
  LevelLayout(Tiling tiling, Extent elements, uint32_t element_bytes);

  uint32_t offset(uint32_t x, uint32_t y, uint32_t z = 0) const {
    return (column_term(x) + row_term(y) + z * static_cast<uint32_t>(slice_)) << element_log2_;
  }
  uint64_t bytes() const { return (slice_ * depth_) << element_log2_; }

  uint32_t tile_log2() const { return tile_log2_; }
  uint32_t tiles_per_row() const { return tiles_per_row_; }

 private:
  uint32_t inside_tile(uint32_t coordinate) const { return coordinate & ((1U << tile_log2_) - 1); }
  uint32_t column_term(uint32_t x) const {
    return ((x >> tile_log2_) << (2 * tile_log2_)) +
           (z_order_ ? spread_bits(inside_tile(x)) : inside_tile(x));
  }
  uint32_t row_term(uint32_t y) const {
    return (((y >> tile_log2_) * tiles_per_row_) << (2 * tile_log2_)) +
           (z_order_ ? spread_bits(inside_tile(y)) << 1 : inside_tile(y) << tile_log2_);
  }

  bool z_order_ = false;
  uint32_t tile_log2_ = 0;
  uint32_t tiles_per_row_ = 0;
  uint32_t element_log2_ = 0;
  uint32_t depth_ = 0;
  uint64_t slice_ = 0;  // elements, padding included
};

}  // namespace texsim::datapath
