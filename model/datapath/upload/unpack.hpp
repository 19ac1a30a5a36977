#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/pixel.hpp"

// In both functions `row` points at the image's row_offset, and out.size() pixels are read.
namespace texsim::datapath {

// What the DMA engine hands to the converter: each slot's bits, byte-swapped and right-aligned
// but not yet interpreted. An absent slot is 0. A shared exponent sits above each mantissa.
using RawPixel = std::array<uint32_t, 4>;

void unpack_raw_row(const HostImage& image, const uint8_t* row, std::span<RawPixel> out);

// For host work: values before any transfer, unclamped. Absent colours are 0, absent alpha is 1.
void unpack_row(const HostImage& image, const uint8_t* row, std::span<Pixel> out);

}  // namespace texsim::datapath
