#pragma once

#include <cstdint>
#include <span>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/pixel.hpp"

namespace texsim::datapath {

enum class PackRange {
  kUnit,  // colours and depths are clamped to [0, 1], as for glReadPixels
  kFull,  // only the type limits them, as for glGetTexImage of a float or signed texture
};

// Writes `pixels` at `row`, which points at the image's row_offset; no other bit changes.
// Luminance is R + G + B. Indices are masked to the type and integer colours are clamped to it.
void pack_row(const HostImage& image, std::span<const Pixel> pixels, uint8_t* row,
              PackRange range = PackRange::kUnit);

}  // namespace texsim::datapath
