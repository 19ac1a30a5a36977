#include <algorithm>
#include <optional>

#include "texsim/datapath/upload/convert.hpp"
#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

constexpr uint32_t kByteValues = 256;

// Whether each channel of an element depends on one byte of the pixel alone.
bool bytes_are_independent(const HostPixel& host) {
  return host.bytes != 0 && std::all_of(host.slots.begin(), host.slots.end(), [](HostSlot slot) {
           return slot.field.shift % 8 + slot.field.width <= 8;
         });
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

  const uint64_t pixels = uint64_t{image_.width} * image_.height * image_.depth;
  const bool worth_tables = pixels > kByteValues * host.bytes;
  if (!worth_tables || !bytes_are_independent(host)) return &RowConverter::convert_plainly;
  for (uint32_t byte = 0; byte < host.bytes; ++byte) {
    for (uint32_t value = 0; value < kByteValues; ++value) {
      tables_[byte][value] = convert_one(value << 8 * byte) ^ zero_element_;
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
    uint32_t pixel = row[0] | row[1] << 8 | row[2] << 16;
    if constexpr (kPixelBytes == 4) pixel |= uint32_t{row[3]} << 24;
    store_bits((pixel & kept) | constant, elements, 4);
  }
}

template <unsigned kPixelBytes>
void RowConverter::look_up(const uint8_t* row, uint8_t* elements) const {
  const unsigned bytes = storage_->bytes;
  for (uint32_t left = image_.width; left != 0; --left, row += kPixelBytes, elements += bytes) {
    uint32_t element = zero_element_;
    for (unsigned byte = 0; byte < kPixelBytes; ++byte) element ^= tables_[byte][row[byte]];
    // Sizes known at compile time make each copy a single store.
    if (bytes == 4) {
      store_bits(element, elements, 4);
    } else if (bytes == 2) {
      store_bits(element, elements, 2);
    } else {
      store_bits(element, elements, 1);
    }
  }
}

}  // namespace texsim::datapath
