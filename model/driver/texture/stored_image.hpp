#pragma once

#include <cstdint>
#include <vector>

#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/driver/texture/pixel_rows.hpp"

namespace texsim::driver {

using datapath::StorageFormat;

// A place in a level, in texels from the corner of its border.
struct Offset {
  uint32_t x = 0;
  uint32_t y = 0;
  uint32_t z = 0;
};

Extent element_extent(const StorageFormat& format, Extent texels);

// An image in a storage format in host memory: tightly packed rows of texels or blocks.
class StoredImage {
 public:
  // All zeros.
  StoredImage(const StorageFormat& format, Extent size);
  StoredImage(const StorageFormat& format, const PixelRows& rows);
  StoredImage(const StorageFormat& format, const ClientPixels& pixels,
              const datapath::Transfer& transfer);

  const StorageFormat& format() const { return *format_; }
  Extent size() const { return size_; }
  std::vector<uint8_t>& bytes() { return bytes_; }
  const std::vector<uint8_t>& bytes() const { return bytes_; }

  Pixel texel(uint32_t x, uint32_t y, uint32_t z) const;
  // The result refers to this image.
  PixelRows rows() const;

 private:
  size_t element_offset(uint32_t x, uint32_t y, uint32_t z) const;
  void encode(const PixelRows& rows);
  void compress(const PixelRows& rows);

  const StorageFormat* format_;
  Extent size_;
  Extent elements_;
  std::vector<uint8_t> bytes_;
};

}  // namespace texsim::driver
