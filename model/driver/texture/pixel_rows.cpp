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

}  // namespace texsim::driver
