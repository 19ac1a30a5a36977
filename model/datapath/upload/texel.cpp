#include "texsim/datapath/upload/texel.hpp"

#include <algorithm>
#include <cmath>

#include "texsim/datapath/upload/block.hpp"
#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

constexpr Pixel kAbsentValues{0, 0, 0, 1};

double decode_field(Encoding encoding, Bits bits, BitField field) {
  const uint32_t raw = extract(bits, field);
  switch (encoding) {
    case Encoding::kUnorm: return static_cast<double>(raw) / all_ones(field.width);
    case Encoding::kSnorm:
      return std::max(-1.0, 1.0 * sign_extend(raw, field.width) / all_ones(field.width - 1));
    case Encoding::kFloat: return decode_float(raw, field.width);
    case Encoding::kSharedExponent:
      return decode_shared_exponent(with_shared_exponent(bits, field));
    case Encoding::kSigned: return sign_extend(raw, field.width);
    default: return raw;
  }
}

uint32_t encode_field(Encoding encoding, double value, unsigned width) {
  const double largest_signed = all_ones(width - 1);
  switch (encoding) {
    case Encoding::kUnorm: return encode_unorm(value, width);
    case Encoding::kSnorm:
      return round_within(value * largest_signed, -largest_signed, largest_signed);
    case Encoding::kFloat: return encode_float(value, width);
    default: return encode_integer(value, width, encoding == Encoding::kSigned);
  }
}

Pixel read_block(const StorageFormat& format, const uint8_t* block, unsigned texel) {
  if (format.encoding != Encoding::kSignedRgtc) {
    const Rgba8 colour = decode_block(format, block, texel);
    return {colour.r / 255.0, colour.g / 255.0, colour.b / 255.0, colour.a / 255.0};
  }
  Pixel pixel = kAbsentValues;
  for (unsigned slot = 0; slot < format.bytes / kHalfBlockBytes; ++slot) {
    pixel[slot] = decode_signed_ramp(block + slot * kHalfBlockBytes, texel) / 127.0;
  }
  return pixel;
}

Rgba8 decode_fields(const StorageFormat& format, const uint8_t* element) {
  const Bits bits = load_bits(element, format.bytes);
  const auto channel = [&](unsigned slot) -> uint8_t {
    const BitField field = format.fields[slot];
    if (field.width == 0) return slot == kAlphaSlot ? 255 : 0;
    if (format.encoding == Encoding::kUnorm) return unorm_to_8(extract(bits, field), field.width);
    return encode_unorm(decode_field(format.encoding, bits, field), 8);
  };
  return {channel(0), channel(1), channel(2), channel(3)};
}

Rgba8 decode_stored(const StorageFormat& format, const uint8_t* element, unsigned texel) {
  if (!format.compressed()) return decode_fields(format, element);
  if (format.encoding != Encoding::kSignedRgtc) return decode_block(format, element, texel);
  const Pixel pixel = read_block(format, element, texel);
  const auto channel = [&](unsigned slot) -> uint8_t { return encode_unorm(pixel[slot], 8); };
  return {channel(0), channel(1), 0, 255};
}

Rgba8 linearise(Rgba8 colour) {
  static const auto kLinear = [] {
    std::array<uint8_t, 256> table{};
    for (unsigned i = 0; i < table.size(); ++i)
      table[i] = encode_unorm(srgb_to_linear(i / 255.0), 8);
    return table;
  }();
  return {kLinear[colour.r], kLinear[colour.g], kLinear[colour.b], colour.a};
}

}  // namespace

Rgba8 decode_texel(const StorageFormat& format, const uint8_t* element, unsigned x, unsigned y) {
  const Rgba8 stored = decode_stored(format, element, y * kBlockSide + x);
  return format.srgb ? linearise(stored) : stored;
}

uint32_t decode_depth24(const StorageFormat& format, const uint8_t* element) {
  const Bits bits = load_bits(element, format.bytes);
  return encode_unorm(decode_field(format.encoding, bits, format.fields[kDepthSlot]), 24);
}

Pixel read_texel(const StorageFormat& format, const uint8_t* element, unsigned x, unsigned y) {
  if (format.compressed()) return read_block(format, element, y * kBlockSide + x);
  const Bits bits = load_bits(element, format.bytes);
  Pixel pixel = kAbsentValues;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (format.stores(slot)) pixel[slot] = decode_field(format.encoding, bits, format.fields[slot]);
  }
  if (format.stencil.width != 0) pixel[kStencilSlot] = extract(bits, format.stencil);
  return pixel;
}

void write_texel(const StorageFormat& format, const Pixel& pixel, uint8_t* element) {
  if (format.encoding == Encoding::kSharedExponent) {
    store_bits(encode_shared_exponent(pixel), element, format.bytes);
    return;
  }
  Bits bits =
      format.stencil.width != 0 ? place(truncate_index(pixel[kStencilSlot]), format.stencil) : 0;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (!format.stores(slot)) continue;
    const BitField field = format.fields[slot];
    const double value = format.has_depth() ? clamp_value(pixel[slot], 0, 1) : pixel[slot];
    bits |= place(encode_field(format.encoding, value, field.width), field);
  }
  store_bits(bits, element, format.bytes);
}

double srgb_to_linear(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double linear) {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

}  // namespace texsim::datapath
