#include "texsim/driver/texture/pixel_rows.hpp"

#include <vector>

#include "texsim/datapath/upload/unpack.hpp"

namespace texsim::driver {

void PixelRows::for_each(
    const std::function<void(uint32_t, uint32_t, std::span<Pixel>)>& use) const {
  if (texel_count(size) == 0) return;
  std::vector<Pixel> row(size.width);
  for (uint32_t z = 0; z < size.depth; ++z) {
    for (uint32_t y = 0; y < size.height; ++y) {
      read(y, z, row);
      use(y, z, row);
    }
  }
}

PixelRows unpacked(const ClientPixels& pixels) {
  return {pixels.size(), [pixels](uint32_t y, uint32_t z, std::span<Pixel> row) {
            datapath::unpack_row(pixels.shape, pixels.data + pixels.shape.row_offset(y, z), row);
          }};
}

PixelRows transferred(const ClientPixels& pixels, const datapath::Transfer& transfer) {
  return map_pixels(unpacked(pixels),
                    [&transfer, kind = describe(pixels.shape.format).kind](Pixel& pixel) {
                      pixel = apply_transfer(transfer, kind, pixel);
                    });
}

PixelRows looked_up(PixelRows indices, std::span<const datapath::Rgba8> palette) {
  return map_pixels(std::move(indices), [palette](Pixel& pixel) {
    const auto [r, g, b, a] =
        palette[static_cast<size_t>(pixel[datapath::kIndexSlot]) & (palette.size() - 1)];
    pixel = {r / 255.0, g / 255.0, b / 255.0, a / 255.0};
  });
}

datapath::Rgba8 to_colour(const Pixel& pixel) {
  const auto channel = [&](size_t slot) {
    return datapath::unit_to_channel(static_cast<float>(pixel[slot]));
  };
  return {channel(0), channel(1), channel(2), channel(3)};
}

}  // namespace texsim::driver
