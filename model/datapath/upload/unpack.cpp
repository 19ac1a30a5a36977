#include "texsim/datapath/upload/unpack.hpp"

#include "texsim/datapath/upload/host_pixel.hpp"
#include "texsim/datapath/upload/number.hpp"

namespace texsim::datapath {
namespace {

Bits fetch(const HostImage& image, const HostPixel& host, const uint8_t* row, size_t x) {
  if (image.type == PixelType::kBitmap) {
    const size_t bit = image.first_bit() + x;
    return (row[bit / 8] & bitmap_mask(image.store, bit)) != 0 ? 1 : 0;
  }
  std::array<uint8_t, sizeof(Bits)> bytes{};
  std::memcpy(bytes.data(), row + x * host.bytes, host.bytes);
  host.swap_if_asked(bytes.data());
  return std::bit_cast<Bits>(bytes);
}

RawPixel split(const HostPixel& host, Bits bits) {
  RawPixel raw;
  for (unsigned slot = 0; slot < 4; ++slot) {
    const HostSlot& from = host.slots[slot];
    raw[slot] = from.number == Number::kSharedExponent ? with_shared_exponent(bits, from.field)
                                                       : extract(bits, from.field);
  }
  return raw;
}

}  // namespace

void unpack_raw_row(const HostImage& image, const uint8_t* row, std::span<RawPixel> out) {
  const HostPixel host(image);
  for (size_t x = 0; x < out.size(); ++x) out[x] = split(host, fetch(image, host, row, x));
}

void unpack_row(const HostImage& image, const uint8_t* row, std::span<Pixel> out) {
  const HostPixel host(image);
  for (size_t x = 0; x < out.size(); ++x) {
    out[x] = host.values(split(host, fetch(image, host, row, x)));
  }
}

}  // namespace texsim::datapath
