#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/upload/host_format.hpp"
#include "texsim/datapath/upload/pixel.hpp"

namespace texsim::datapath {

// The converter's registers, as glPixelTransfer sets them.
struct TransferState {
  std::array<float, 4> scale{1, 1, 1, 1};
  std::array<float, 4> bias{};
  float depth_scale = 1;
  float depth_bias = 0;
  int32_t index_shift = 0;
  int32_t index_offset = 0;
  uint32_t map_colour = 0;
  uint32_t map_stencil = 0;

  bool operator==(const TransferState&) const = default;
};

enum class MapId : uint32_t {
  kIndexToRed,
  kIndexToGreen,
  kIndexToBlue,
  kIndexToAlpha,
  kRedToRed,
  kGreenToGreen,
  kBlueToBlue,
  kAlphaToAlpha,
  kStencilToStencil,
};

inline constexpr uint32_t kMapCount = 9;
inline constexpr uint32_t kMaxMapSize = 256;

// Colour entries are clamped to [0, 1] when used. A map of indices has a power-of-two size.
struct PixelMap {
  uint32_t size = 1;
  std::array<float, kMaxMapSize> entries{};

  float at_index(uint32_t index) const { return entries[index & (size - 1)]; }
  bool operator==(const PixelMap&) const = default;
};

struct Transfer {
  TransferState state;
  std::array<PixelMap, kMapCount> maps;

  PixelMap& map(MapId id) { return maps[static_cast<uint32_t>(id)]; }
  const PixelMap& map(MapId id) const { return maps[static_cast<uint32_t>(id)]; }
  const PixelMap& index_map(unsigned slot) const { return maps[slot]; }
  const PixelMap& colour_map(unsigned slot) const { return maps[4 + slot]; }
};

// The index after its shift and offset, modulo 2^32.
uint32_t shift_index(const TransferState& state, int64_t index);

// Shift, offset and, if it is enabled, the stencil map.
uint32_t transfer_stencil(const Transfer& transfer, int64_t index);

// The transfer in floating point, without the final clamp. A colour index becomes RGBA, and
// integer colours pass unchanged.
Pixel apply_transfer(const Transfer& transfer, PixelKind kind, const Pixel& pixel);

}  // namespace texsim::datapath
