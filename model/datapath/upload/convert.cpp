#include "texsim/datapath/upload/convert.hpp"

#include <algorithm>

#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/datapath/upload/number.hpp"
#include "texsim/datapath/upload/texel.hpp"

// The fixed-point rule, which docs/formats.md states and rtl/upload repeats bit for bit.
namespace texsim::datapath {
namespace {

using Fixed = int64_t;
constexpr int kFractionBits = 32;
constexpr Fixed kOne = Fixed{1} << kFractionBits;
constexpr int kFixedBits = 48;
constexpr Fixed kLargestFixed = (Fixed{1} << kFixedBits) - 1;

// The exact value magnitude * 2^exponent, with a sign.
struct Scaled {
  bool negative = false;
  uint64_t magnitude = 0;
  int exponent = 0;
};

// NaN is 0, and infinity is 2^128.
Scaled from_float(float value) {
  const auto bits = std::bit_cast<uint32_t>(value);
  const int exponent = extract(bits, {23, 8});
  const uint32_t mantissa = extract(bits, {0, 23});
  if (exponent == 255 && mantissa != 0) return {};
  return {bits >> 31 != 0, exponent == 0 ? mantissa : mantissa | 1U << 23,
          std::max(exponent, 1) - 150};
}

Scaled from_fraction(bool negative, uint64_t numerator, unsigned width) {
  const uint64_t denominator = all_ones(width);
  return {negative, ((numerator << kFractionBits) + denominator / 2) / denominator, -kFractionBits};
}

Scaled from_host(const HostPixel& host, unsigned slot, uint32_t raw) {
  const unsigned width = host.slots[slot].field.width;
  const Number number = host.slots[slot].number;
  if (width == 0 || number == Number::kFloat || number == Number::kSharedExponent) {
    return from_float(static_cast<float>(host.value(slot, raw)));
  }
  if (number == Number::kUnsigned) return from_fraction(false, raw, width);
  const int64_t odd = 2 * int64_t{sign_extend(raw, width)} + 1;
  return from_fraction(odd < 0, std::abs(odd), width);
}

Scaled multiply(const Scaled& a, const Scaled& b) {
  return {a.negative != b.negative, a.magnitude * b.magnitude, a.exponent + b.exponent};
}

// Truncates toward zero and saturates.
Fixed to_fixed(const Scaled& value) {
  const int shift = std::clamp(value.exponent + kFractionBits, -63, kFixedBits);
  const Bits shifted = shift < 0 ? value.magnitude >> -shift : Bits{value.magnitude} << shift;
  const Fixed magnitude = std::min<Bits>(shifted, kLargestFixed);
  return value.negative ? -magnitude : magnitude;
}

Fixed clamp_to_unit(Fixed value) { return std::clamp<Fixed>(value, 0, kOne); }

Fixed map_entry(float entry) { return clamp_to_unit(to_fixed(from_float(entry))); }

// The nearest of the steps 0 to `last`, halves upward.
uint32_t quantise(Fixed unit, uint32_t last) { return (unit * last + kOne / 2) >> kFractionBits; }

Fixed scale_and_bias(const Scaled& value, float scale, float bias) {
  return clamp_to_unit(to_fixed(multiply(value, from_float(scale))) + to_fixed(from_float(bias)));
}

Fixed transfer_slot(const HostPixel& host, const Transfer& transfer, const RawPixel& raw,
                    unsigned slot) {
  const TransferState& state = transfer.state;
  if (host.kind == PixelKind::kIndex) {
    const int64_t index = truncate_index(host.value(kIndexSlot, raw[kIndexSlot]));
    return map_entry(transfer.index_map(slot).at_index(shift_index(state, index)));
  }
  const Scaled value = from_host(host, slot, raw[slot]);
  if (host.kind != PixelKind::kColour) {
    return scale_and_bias(value, state.depth_scale, state.depth_bias);
  }
  const Fixed unit = scale_and_bias(value, state.scale[slot], state.bias[slot]);
  if (state.map_colour == 0) return unit;
  const PixelMap& map = transfer.colour_map(slot);
  return map_entry(map.entries[quantise(unit, map.size - 1)]);
}

Bits convert_in_fixed_point(const HostPixel& host, const Transfer& transfer,
                            const StorageFormat& storage, const RawPixel& raw) {
  Bits bits = 0;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (!storage.stores(slot)) continue;
    const BitField field = storage.fields[slot];
    bits |= place(quantise(transfer_slot(host, transfer, raw, slot), all_ones(field.width)), field);
  }
  if (host.kind == PixelKind::kDepthStencil) {
    bits |= place(transfer_stencil(transfer, raw[kStencilSlot]), storage.stencil);
  }
  return bits;
}

}  // namespace

bool can_convert(PixelFormat format, const StorageFormat& storage) {
  const PixelKind kind = describe(format).kind;
  if (storage.compressed()) return false;
  if (storage.has_depth()) return kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil;
  if (storage.indexed()) return kind == PixelKind::kIndex;
  if (storage.integer()) return kind == PixelKind::kInteger;
  return kind == PixelKind::kColour || kind == PixelKind::kIndex;
}

bool uses_fixed_point(const StorageFormat& storage) {
  return storage.encoding == Encoding::kUnorm && storage.fields[0].width <= 24;
}

void convert_pixels(const HostImage& image, const Transfer& transfer, const StorageFormat& storage,
                    std::span<const RawPixel> pixels, uint8_t* elements) {
  const HostPixel host(image);
  const bool fixed = uses_fixed_point(storage);
  for (const RawPixel& raw : pixels) {
    if (fixed) {
      store_bits(convert_in_fixed_point(host, transfer, storage, raw), elements, storage.bytes);
    } else if (storage.indexed()) {
      const int64_t index = truncate_index(host.value(kIndexSlot, raw[kIndexSlot]));
      store_bits(shift_index(transfer.state, index), elements, storage.bytes);
    } else {
      write_texel(storage, apply_transfer(transfer, host.kind, host.values(raw)), elements);
    }
    elements += storage.bytes;
  }
}

}  // namespace texsim::datapath
