#include "texsim/datapath/layout.hpp"

#include <algorithm>
#include <bit>

namespace texsim::datapath {
namespace {

// Z-order pads an image whose sides are no powers of two to 8 x 8 tiles rather than to a square.
constexpr uint32_t kPaddedMortonTileLog2 = 3;

uint32_t tile_log2_for(Tiling tiling, Extent elements) {
  const uint32_t shorter_side = std::max(std::min(elements.width, elements.height), 1U);
  const uint32_t covers_shorter_side = std::bit_width(shorter_side - 1);
  switch (tiling.order) {
    case LayoutOrder::kBlocked: return std::min(tiling.block_log2, covers_shorter_side);
    case LayoutOrder::kMorton: {
      const uint32_t divides_both_sides = std::countr_zero(elements.width | elements.height);
      return std::min(std::max(divides_both_sides, kPaddedMortonTileLog2), covers_shorter_side);
    }
    case LayoutOrder::kLinear: break;
  }
  return 0;
}

uint32_t tiles_over(uint32_t elements, uint32_t tile_log2) {
  return (elements + (1U << tile_log2) - 1) >> tile_log2;
}

}  // namespace

LevelLayout::LevelLayout(Tiling tiling, Extent elements, uint32_t element_bytes)
    : z_order_(tiling.order == LayoutOrder::kMorton),
      tile_log2_(tile_log2_for(tiling, elements)),
      tiles_per_row_(tiles_over(elements.width, tile_log2_)),
      element_log2_(std::countr_zero(element_bytes)),
      depth_(elements.depth),
      slice_((uint64_t{tiles_per_row_} * tiles_over(elements.height, tile_log2_))
             << (2 * tile_log2_)) {}

}  // namespace texsim::datapath
