#include "texsim/datapath/upload/host_pixel.hpp"

#include <algorithm>

#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

BitField component_field(const PixelTypeRow& type, unsigned component) {
  if (type.id == PixelType::kBitmap) return {0, 1};
  if (type.packed_components != 0) return type.fields[component];
  const uint8_t width = 8 * type.bytes;
  return {static_cast<uint8_t>(component * width), width};
}

}  // namespace

HostPixel::HostPixel(const HostImage& image)
    : kind(describe(image.format).kind),
      bytes(bits_per_pixel(image.format, image.type) / 8),
      swap_unit(image.store.swap_bytes != 0 ? std::min<uint32_t>(describe(image.type).bytes, 4)
                                            : 1) {
  const PixelTypeRow& type = describe(image.type);
  const bool normalised =
      kind == PixelKind::kColour || kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil;
  for (unsigned slot = 0; slot < 4; ++slot) {
    const int8_t component = describe(image.format).source[slot];
    if (component == kAbsent) continue;
    slots[slot] = {component_field(type, component), type.number, normalised};
  }
  if (kind == PixelKind::kDepthStencil) slots[kStencilSlot] = {slots[kStencilSlot].field};
}

double HostPixel::value(unsigned slot, uint32_t raw) const {
  const auto [field, number, normalised] = slots[slot];
  if (field.width == 0) return slot == kAlphaSlot ? 1 : 0;
  if (number == Number::kFloat) return decode_float(raw, field.width);
  if (number == Number::kSharedExponent) return decode_shared_exponent(raw);
  const double largest = all_ones(field.width);
  if (number == Number::kUnsigned) return normalised ? raw / largest : raw;
  const double whole = sign_extend(raw, field.width);
  return normalised ? (2 * whole + 1) / largest : whole;
}

Pixel HostPixel::values(const RawPixel& raw) const {
  return {value(0, raw[0]), value(1, raw[1]), value(2, raw[2]), value(3, raw[3])};
}

void HostPixel::swap_if_asked(uint8_t* pixel) const {
  if (swap_unit == 1) return;
  for (uint32_t at = 0; at < bytes; at += swap_unit) {
    std::reverse(pixel + at, pixel + at + swap_unit);
  }
}

}  // namespace texsim::datapath
