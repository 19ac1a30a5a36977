#include "texsim/cosim/pins.hpp"

namespace texsim::cosim {

void Pin::set_bits(size_t first, size_t count, uint64_t value) {
  uint64_t mask = ~uint64_t{0} >> (64 - count) << first % 8;
  value <<= first % 8;
  for (uint8_t& byte : slice(first / 8, (first % 8 + count + 7) / 8)) {
    byte = (byte & ~mask) | (value & mask);
    mask >>= 8;
    value >>= 8;
  }
}

uint64_t Pin::bits(size_t first, size_t count) const {
  uint64_t value = 0;
  const std::span bytes = slice(first / 8, (first % 8 + count + 7) / 8);
  for (size_t index = bytes.size(); index-- > 0;) value = value << 8 | bytes[index];
  return value >> first % 8 & ~uint64_t{0} >> (64 - count);
}

void set_sampler_pins(Pins& pins, const ports::SamplerBits& bits) {
  pins.lod_i.set(bits.lod);
  pins.geometry_i.set(bits.geometry);
  pins.shading_i.set(bits.shading);
  pins.level_addresses_i.set(bits.addresses);
}

}  // namespace texsim::cosim
