#pragma once

#include <vector>

#include "texsim/datapath/colour.hpp"
#include "texsim/gl/pixel/imaging_state.hpp"

namespace texsim::gl {

// Indices have at most 16 bits.
inline constexpr uint32_t kMaxPaletteWidth = 1 << 16;
inline constexpr uint32_t kPaletteBits = 8;  // of each channel

// The colour table of a texture, or the one that a context's textures share.
struct Palette {
  ImagingTable table;
  std::vector<datapath::Rgba8> colours;  // the entries as they are sampled

  // Call when the table has changed.
  void update_colours();
};

}  // namespace texsim::gl
