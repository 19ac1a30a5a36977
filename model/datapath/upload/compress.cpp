#include "texsim/datapath/upload/compress.hpp"

#include <squish.h>

#include <algorithm>

#include "texsim/datapath/upload/block.hpp"
#include "texsim/datapath/upload/number.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::datapath {
namespace {

constexpr unsigned kBlockTexels = kBlockSide * kBlockSide;
constexpr uint8_t kSignBit = 0x80;

struct Tile {
  std::array<uint8_t, 4 * kBlockTexels> rgba{};
  int present = 0;  // a bit for each texel inside the image
};

// Signed values move up by 128, which keeps their order and their spacing.
uint8_t to_byte(const StorageFormat& format, const Pixel& pixel, unsigned slot) {
  if (!format.stores(slot)) return 255;
  if (format.encoding != Encoding::kSignedRgtc) return encode_unorm(pixel[slot], 8);
  return round_within(pixel[slot] * 127, -127, 127) + kSignBit;
}

Tile gather(const StorageFormat& format, std::span<const Pixel> pixels, uint32_t width,
            uint32_t height, uint32_t left, uint32_t bottom) {
  Tile tile;
  for (unsigned texel = 0; texel < kBlockTexels; ++texel) {
    const size_t x = left + texel % kBlockSide;
    const size_t y = bottom + texel / kBlockSide;
    if (x >= width || y >= height) continue;
    tile.present |= 1 << texel;
    for (unsigned slot = 0; slot < 4; ++slot) {
      tile.rgba[4 * texel + slot] = to_byte(format, pixels[y * width + x], slot);
    }
  }
  return tile;
}

// An RGTC channel has the form of DXT5's alpha, so the library encodes it as that.
void compress_channel(const Tile& tile, unsigned slot, bool is_signed, uint8_t* half) {
  Tile as_alpha;
  for (unsigned texel = 0; texel < kBlockTexels; ++texel) {
    as_alpha.rgba[4 * texel + kAlphaSlot] = tile.rgba[4 * texel + slot];
  }
  std::array<uint8_t, 2 * kHalfBlockBytes> block{};
  squish::CompressMasked(as_alpha.rgba.data(), tile.present, block.data(), squish::kDxt5);
  std::copy_n(block.begin(), kHalfBlockBytes, half);
  if (!is_signed) return;
  half[0] ^= kSignBit;
  half[1] ^= kSignBit;
}

void compress_tile(const StorageFormat& format, const Tile& tile, uint8_t* block) {
  if (format.encoding == Encoding::kRgtc || format.encoding == Encoding::kSignedRgtc) {
    for (unsigned slot = 0; slot < format.bytes / kHalfBlockBytes; ++slot) {
      compress_channel(tile, slot, format.encoding == Encoding::kSignedRgtc,
                       block + slot * kHalfBlockBytes);
    }
    return;
  }
  const int method = format.encoding == Encoding::kDxt1   ? squish::kDxt1
                     : format.encoding == Encoding::kDxt3 ? squish::kDxt3
                                                          : squish::kDxt5;
  squish::CompressMasked(tile.rgba.data(), tile.present, block, method | squish::kColourRangeFit);
}

}  // namespace

std::vector<uint8_t> compress_image(const StorageFormat& format, std::span<const Pixel> pixels,
                                    uint32_t width, uint32_t height) {
  std::vector<uint8_t> blocks(size_t{format.elements(width)} * format.elements(height) *
                              format.bytes);
  uint8_t* block = blocks.data();
  for (uint32_t y = 0; y < height; y += kBlockSide) {
    for (uint32_t x = 0; x < width; x += kBlockSide, block += format.bytes) {
      compress_tile(format, gather(format, pixels, width, height, x, y), block);
    }
  }
  return blocks;
}

std::vector<Pixel> read_image(const StorageFormat& format, std::span<const uint8_t> elements,
                              uint32_t width, uint32_t height) {
  const uint32_t side = format.element_side();
  std::vector<Pixel> pixels;
  pixels.reserve(size_t{width} * height);
  for (uint32_t y = 0; y < height; ++y) {
    for (uint32_t x = 0; x < width; ++x) {
      const size_t element = size_t{y / side} * format.elements(width) + x / side;
      pixels.push_back(read_texel(format, &elements[element * format.bytes], x % side, y % side));
    }
  }
  return pixels;
}

}  // namespace texsim::datapath
