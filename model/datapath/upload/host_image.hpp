#pragma once

#include <cstdint>

#include "texsim/datapath/upload/host_format.hpp"

namespace texsim::datapath {

// Unpack or pack state. For an image that is not 3D, leave image_height and skip_images at 0.
struct PixelStore {
  uint32_t alignment = 4;
  uint32_t row_length = 0;
  uint32_t image_height = 0;
  uint32_t skip_pixels = 0;
  uint32_t skip_rows = 0;
  uint32_t skip_images = 0;
  uint32_t swap_bytes = 0;
  uint32_t lsb_first = 0;

  bool operator==(const PixelStore&) const = default;
};

inline constexpr PixelStore kTightlyPacked{.alignment = 1};

// The shape of an image in host memory. Offsets count bytes from the application's pointer, and
// saturate at the largest uint64_t instead of wrapping.
struct HostImage {
  PixelFormat format = PixelFormat::kRgba;
  PixelType type = PixelType::kUnsignedByte;
  PixelStore store{};
  uint32_t width = 0;
  uint32_t height = 1;
  uint32_t depth = 1;

  uint64_t row_stride() const;
  uint64_t image_stride() const;

  // The byte that holds the first pixel of a row, after all skips.
  uint64_t row_offset(uint32_t y, uint32_t z = 0) const;

  // The bytes that hold a row's pixels, from row_offset and without padding.
  uint64_t row_bytes() const;

  // One past the last byte needed; 0 for an empty image.
  uint64_t extent() const;

  // How many bits of a bitmap row's first byte are skipped.
  uint32_t first_bit() const { return type == PixelType::kBitmap ? store.skip_pixels % 8 : 0; }
};

}  // namespace texsim::datapath
