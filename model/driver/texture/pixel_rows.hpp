#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "texsim/datapath/colour.hpp"
#include "texsim/datapath/layout.hpp"
#include "texsim/datapath/upload/host_image.hpp"
#include "texsim/datapath/upload/transfer.hpp"

namespace texsim::driver {

using datapath::Extent;
using datapath::Pixel;

constexpr uint64_t texel_count(Extent size) {
  return uint64_t{size.width} * size.height * size.depth;
}

// An image that host work produces a row at a time, so that no stage holds it at full precision.
// Reading a row may have effects, as on a histogram, so a consumer reads each row once.
struct PixelRows {
  Extent size;
  std::function<void(uint32_t y, uint32_t z, std::span<Pixel> row)> read;

  // Reads every row in order.
  void for_each(const std::function<void(uint32_t y, uint32_t z, std::span<Pixel> row)>& use) const;
};

// An image in the program's memory, which holds at least shape.extent() bytes.
struct ClientPixels {
  datapath::HostImage shape;
  const uint8_t* data = nullptr;

  Extent size() const { return {shape.width, shape.height, shape.depth}; }
};

// The result refers to the pixels and to `transfer`.
PixelRows unpacked(const ClientPixels& pixels);
PixelRows transferred(const ClientPixels& pixels, const datapath::Transfer& transfer);

// Indices as the colours of a palette, whose size is a power of two. The result refers to it.
PixelRows looked_up(PixelRows indices, std::span<const datapath::Rgba8> palette);

// Clamped and rounded.
datapath::Rgba8 to_colour(const Pixel& pixel);

// Applies `change` to each pixel as it is read.
template <typename Change>
PixelRows map_pixels(PixelRows rows, Change change) {
  rows.read = [read = std::move(rows.read), change](uint32_t y, uint32_t z, std::span<Pixel> row) {
    read(y, z, row);
    for (Pixel& pixel : row) change(pixel);
  };
  return rows;
}

}  // namespace texsim::driver
