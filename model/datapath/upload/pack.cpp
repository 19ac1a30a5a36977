#include "texsim/datapath/upload/pack.hpp"

#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

uint32_t encode_normalised(const HostSlot& slot, double value, PackRange range) {
  const unsigned width = slot.field.width;
  if (range == PackRange::kUnit) value = clamp_value(value, 0, 1);
  if (slot.number == Number::kFloat) return encode_float(value, width);
  if (slot.number == Number::kUnsigned) return encode_unorm(value, width);
  return encode_integer((clamp_value(value, -1, 1) * all_ones(width) - 1) / 2, width, true);
}

uint32_t encode_whole(const HostSlot& slot, double value, PixelKind kind) {
  const unsigned width = slot.field.width;
  const bool is_signed = slot.number == Number::kSigned;
  if (slot.number == Number::kFloat) return encode_float(value, width);
  if (kind == PixelKind::kInteger) return encode_integer(value, width, is_signed);
  return truncate_index(value) & all_ones(is_signed ? width - 1 : width);
}

Bits encode(const HostPixel& host, Pixel pixel, PackRange range) {
  if (host.slots[0].number == Number::kSharedExponent) {
    if (range == PackRange::kUnit) {
      for (double& value : pixel) value = clamp_value(value, 0, 1);
    }
    return encode_shared_exponent(pixel);
  }
  const bool luminance =
      host.slots[0].field.width != 0 && host.slots[0].field == host.slots[1].field;
  if (luminance) pixel[0] = pixel[1] = pixel[2] = pixel[0] + pixel[1] + pixel[2];
  Bits bits = 0;
  for (unsigned i = 0; i < 4; ++i) {
    const HostSlot& slot = host.slots[i];
    if (slot.field.width == 0) continue;
    bits |= place(slot.normalised ? encode_normalised(slot, pixel[i], range)
                                  : encode_whole(slot, pixel[i], host.kind),
                  slot.field);
  }
  return bits;
}

}  // namespace

void pack_row(const HostImage& image, std::span<const Pixel> pixels, uint8_t* row,
              PackRange range) {
  const HostPixel host(image);
  for (size_t x = 0; x < pixels.size(); ++x) {
    const Bits bits = encode(host, pixels[x], range);
    if (image.type == PixelType::kBitmap) {
      const size_t bit = image.first_bit() + x;
      const uint8_t mask = bitmap_mask(image.store, bit);
      row[bit / 8] = (row[bit / 8] & ~mask) | (bits != 0 ? mask : 0);
    } else {
      store_bits(bits, row + x * host.bytes, host.bytes);
      host.swap_if_asked(row + x * host.bytes);
    }
  }
}

}  // namespace texsim::datapath
