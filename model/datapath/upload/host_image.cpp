#include "texsim/datapath/upload/host_image.hpp"

#include <algorithm>
#include <limits>

namespace texsim::datapath {
namespace {

using Wide = unsigned __int128;

uint64_t saturate(Wide bytes) {
  return std::min<Wide>(bytes, std::numeric_limits<uint64_t>::max());
}

uint64_t divide_up(uint64_t value, uint64_t unit) { return (value + unit - 1) / unit; }

}  // namespace

uint64_t HostImage::row_stride() const {
  const uint64_t pixels = store.row_length != 0 ? store.row_length : width;
  const uint64_t bytes = divide_up(pixels * bits_per_pixel(format, type), 8);
  return divide_up(bytes, store.alignment) * store.alignment;
}

uint64_t HostImage::image_stride() const {
  return saturate(Wide{row_stride()} * (store.image_height != 0 ? store.image_height : height));
}

uint64_t HostImage::row_offset(uint32_t y, uint32_t z) const {
  return saturate(Wide{image_stride()} * (uint64_t{store.skip_images} + z) +
                  Wide{row_stride()} * (uint64_t{store.skip_rows} + y) +
                  uint64_t{store.skip_pixels} * bits_per_pixel(format, type) / 8);
}

uint64_t HostImage::row_bytes() const {
  if (width == 0) return 0;
  return divide_up(first_bit() + uint64_t{width} * bits_per_pixel(format, type), 8);
}

uint64_t HostImage::extent() const {
  if (width == 0 || height == 0 || depth == 0) return 0;
  return saturate(Wide{row_offset(height - 1, depth - 1)} + row_bytes());
}

}  // namespace texsim::datapath
