#include "texsim/driver/texture/stored_image.hpp"

#include <algorithm>

#include "texsim/datapath/upload/compress.hpp"
#include "texsim/datapath/upload/convert.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::driver {

using datapath::kBlockSide;

Extent element_extent(const StorageFormat& format, Extent texels) {
  return {format.elements(texels.width), format.elements(texels.height), texels.depth};
}

StoredImage::StoredImage(const StorageFormat& format, Extent size)
    : format_(&format),
      size_(size),
      elements_(element_extent(format, size)),
      bytes_(texel_count(elements_) * format.bytes) {}

StoredImage::StoredImage(const StorageFormat& format, const PixelRows& rows)
    : StoredImage(format, rows.size) {
  format.compressed() ? compress(rows) : encode(rows);
}

StoredImage::StoredImage(const StorageFormat& format, const ClientPixels& pixels,
                         const datapath::Transfer& transfer)
    : StoredImage(format, pixels.size()) {
  if (bytes_.empty()) return;
  if (format.compressed()) {
    compress(transferred(pixels, transfer));
    return;
  }
  const datapath::RowConverter converter(pixels.shape, transfer, format);
  for (uint32_t z = 0; z < size_.depth; ++z) {
    for (uint32_t y = 0; y < size_.height; ++y) {
      converter.convert(pixels.data + pixels.shape.row_offset(y, z),
                        &bytes_[element_offset(0, y, z)]);
    }
  }
}

Pixel StoredImage::texel(uint32_t x, uint32_t y, uint32_t z) const {
  if (!format_->compressed()) return read_texel(*format_, &bytes_[element_offset(x, y, z)]);
  return read_texel(*format_, &bytes_[element_offset(x / kBlockSide, y / kBlockSide, z)],
                    x % kBlockSide, y % kBlockSide);
}

PixelRows StoredImage::rows() const {
  return {size_, [this](uint32_t y, uint32_t z, std::span<Pixel> row) {
            for (uint32_t x = 0; x < row.size(); ++x) row[x] = texel(x, y, z);
          }};
}

size_t StoredImage::element_offset(uint32_t x, uint32_t y, uint32_t z) const {
  return ((size_t{z} * elements_.height + y) * elements_.width + x) * format_->bytes;
}

void StoredImage::encode(const PixelRows& rows) {
  rows.for_each([this](uint32_t y, uint32_t z, std::span<Pixel> row) {
    for (uint32_t x = 0; x < row.size(); ++x)
      write_texel(*format_, row[x], &bytes_[element_offset(x, y, z)]);
  });
}

void StoredImage::compress(const PixelRows& rows) {
  std::vector<Pixel> strip;
  rows.for_each([&](uint32_t y, uint32_t z, std::span<Pixel> row) {
    strip.insert(strip.end(), row.begin(), row.end());
    const uint32_t strip_height = y % kBlockSide + 1;
    if (strip_height < kBlockSide && y + 1 < size_.height) return;
    std::ranges::copy(compress_image(*format_, strip, size_.width, strip_height),
                      &bytes_[element_offset(0, y / kBlockSide, z)]);
    strip.clear();
  });
}

}  // namespace texsim::driver
