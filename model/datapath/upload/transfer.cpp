#include "texsim/datapath/upload/transfer.hpp"

#include <algorithm>

#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

Pixel transfer_colour(const Transfer& transfer, Pixel pixel) {
  for (unsigned slot = 0; slot < 4; ++slot) {
    pixel[slot] = pixel[slot] * transfer.state.scale[slot] + transfer.state.bias[slot];
    if (transfer.state.map_colour == 0) continue;
    const PixelMap& map = transfer.colour_map(slot);
    const double last = map.size - 1;
    pixel[slot] = clamp_value(map.entries[round_within(pixel[slot] * last, 0, last)], 0, 1);
  }
  return pixel;
}

Pixel look_up_index(const Transfer& transfer, double index) {
  const uint32_t shifted = shift_index(transfer.state, truncate_index(index));
  Pixel colour;
  for (unsigned slot = 0; slot < 4; ++slot) {
    colour[slot] = clamp_value(transfer.index_map(slot).at_index(shifted), 0, 1);
  }
  return colour;
}

}  // namespace

uint32_t shift_index(const TransferState& state, int64_t index) {
  const int shift = std::clamp(state.index_shift, -32, 32);
  const uint32_t shifted = shift >= 0 ? static_cast<uint64_t>(index) << shift : index >> -shift;
  return shifted + static_cast<uint32_t>(state.index_offset);
}

uint32_t transfer_stencil(const Transfer& transfer, int64_t index) {
  const uint32_t shifted = shift_index(transfer.state, index);
  if (transfer.state.map_stencil == 0) return shifted;
  return truncate_index(transfer.map(MapId::kStencilToStencil).at_index(shifted));
}

Pixel apply_transfer(const Transfer& transfer, PixelKind kind, const Pixel& pixel) {
  if (kind == PixelKind::kColour) return transfer_colour(transfer, pixel);
  if (kind == PixelKind::kIndex) return look_up_index(transfer, pixel[kIndexSlot]);
  Pixel result = pixel;
  if (kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil) {
    result[kDepthSlot] = pixel[kDepthSlot] * transfer.state.depth_scale + transfer.state.depth_bias;
  }
  if (kind == PixelKind::kStencil || kind == PixelKind::kDepthStencil) {
    result[kStencilSlot] = transfer_stencil(transfer, truncate_index(pixel[kStencilSlot]));
  }
  return result;
}

}  // namespace texsim::datapath
