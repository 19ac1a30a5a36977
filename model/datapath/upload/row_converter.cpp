#include <algorithm>
#include <optional>

#include "texsim/datapath/upload/convert.hpp"
#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

// Each stored channel depends on one field of the pixel, so narrow fields can index tables.
bool suits_tables(const HostPixel& host, const HostImage& image) {
  uint64_t entries = 0;
  for (const HostSlot& slot : host.slots) {
    if (slot.field.width > 8) return false;
    entries += 1U << slot.field.width;
  }
  const uint64_t pixels = uint64_t{image.width} * image.height * image.depth;
  return host.bytes != 0 && host.swap_unit == 1 && pixels > entries;
}

template <unsigned kBytes>
uint32_t load_pixel(const uint8_t* pixel) {
  if constexpr (kBytes == 3) return load<uint16_t>(pixel) | pixel[2] << 16;
  return load_bits(pixel, kBytes);
}

// The bits of a pixel that are stored where they lie, if nothing else need be done.
std::optional<uint32_t> bits_kept_in_place(const HostPixel& host, const TransferState& state,
                                           const StorageFormat& storage) {
  const TransferState identity;
  if (host.kind != PixelKind::kColour || host.swap_unit != 1 || state.map_colour != 0 ||
      state.scale != identity.scale || state.bias != identity.bias) {
    return std::nullopt;
  }
  uint32_t kept = 0;
  for (unsigned slot = 0; slot < 4; ++slot) {
    const HostSlot& from = host.slots[slot];
    if (!storage.stores(slot) || from.field.width == 0) continue;
    if (from.number != Number::kUnsigned || from.field != storage.fields[slot]) return std::nullopt;
    kept |= place(all_ones(32), from.field);
  }
  return kept;
}

}  // namespace

RowConverter::RowConverter(const HostImage& image, const Transfer& transfer,
                           const StorageFormat& storage)
    : image_(image), transfer_(&transfer), storage_(&storage) {
  loop_ = choose_loop();
}

RowConverter::Loop RowConverter::choose_loop() {
  const HostPixel host(image_);
  const bool plain_indices = storage_->indexed() && image_.type == PixelType::kUnsignedByte &&
                             transfer_->state.index_shift == 0 &&
                             transfer_->state.index_offset == 0;
  if (plain_indices && storage_->bytes == 1) return &RowConverter::copy;
  if (!uses_fixed_point(*storage_) || storage_->bytes > 4 || host.bytes > 4) {
    return &RowConverter::convert_plainly;
  }

  zero_element_ = convert_one(0);
  if (const auto kept = bits_kept_in_place(host, transfer_->state, *storage_)) {
    kept_ = *kept;
    if (host.bytes == storage_->bytes && kept_ == all_ones(8 * host.bytes)) {
      return &RowConverter::copy;
    }
    if (storage_->bytes == 4 && host.bytes == 3) return &RowConverter::mask<3>;
    if (storage_->bytes == 4 && host.bytes == 4) return &RowConverter::mask<4>;
  }

  if (!suits_tables(host, image_)) return &RowConverter::convert_plainly;
  for (unsigned slot = 0; slot < 4; ++slot) {
    const bool repeats_luminance = slot != 0 && host.slots[slot].field == host.slots[0].field;
    fields_[slot] = repeats_luminance ? BitField{} : host.slots[slot].field;
    for (uint32_t value = 0; value <= all_ones(fields_[slot].width); ++value) {
      tables_[slot][value] = convert_one(place(value, fields_[slot])) ^ zero_element_;
    }
  }
  constexpr Loop kLoops[] = {&RowConverter::look_up<1>, &RowConverter::look_up<2>,
                             &RowConverter::look_up<3>, &RowConverter::look_up<4>};
  return kLoops[host.bytes - 1];
}

uint32_t RowConverter::convert_one(uint32_t pixel) const {
  RawPixel raw;
  std::array<uint8_t, 4> element{};
  unpack_raw_row(image_, std::bit_cast<std::array<uint8_t, 4>>(pixel).data(), {&raw, 1});
  convert_pixels(image_, *transfer_, *storage_, {&raw, 1}, element.data());
  return std::bit_cast<uint32_t>(element);
}

void RowConverter::convert_plainly(const uint8_t* row, uint8_t* elements) const {
  // A multiple of 8, so that every piece of a bitmap starts at the same bit of a byte.
  constexpr size_t kPiece = 64;
  std::array<RawPixel, kPiece> raw;
  const size_t pixel_bits = bits_per_pixel(image_.format, image_.type);
  for (size_t x = 0; x < image_.width; x += kPiece) {
    const std::span piece(raw.data(), std::min(kPiece, image_.width - x));
    unpack_raw_row(image_, row + x * pixel_bits / 8, piece);
    convert_pixels(image_, *transfer_, *storage_, piece, elements + x * storage_->bytes);
  }
}

void RowConverter::copy(const uint8_t* row, uint8_t* elements) const {
  std::copy_n(row, size_t{image_.width} * storage_->bytes, elements);
}

template <unsigned kPixelBytes>
void RowConverter::mask(const uint8_t* row, uint8_t* elements) const {
  const uint32_t kept = kept_;
  const uint32_t constant = zero_element_;
  for (uint32_t left = image_.width; left != 0; --left, row += kPixelBytes, elements += 4) {
    store_bits((load_pixel<kPixelBytes>(row) & kept) | constant, elements, 4);
  }
}

template <unsigned kPixelBytes>
void RowConverter::look_up(const uint8_t* row, uint8_t* elements) const {
  const unsigned bytes = storage_->bytes;
  const std::array<BitField, 4> fields = fields_;
  for (uint32_t left = image_.width; left != 0; --left, row += kPixelBytes, elements += bytes) {
    const uint32_t pixel = load_pixel<kPixelBytes>(row);
    const auto part = [&](unsigned slot) {
      return tables_[slot][pixel >> fields[slot].shift & all_ones(fields[slot].width)];
    };
    store_bits(zero_element_ ^ part(0) ^ part(1) ^ part(2) ^ part(3), elements, bytes);
  }
}

}  // namespace texsim::datapath
