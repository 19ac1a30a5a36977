#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "texsim/datapath/upload/pixel.hpp"

// The ways in which a field of bits stands for a number, shared by host pixels and stored texels.
namespace texsim::datapath {

static_assert(std::endian::native == std::endian::little, "pixels are copied as they lie");

// A whole host pixel or storage element.
using Bits = unsigned __int128;

template <typename Word>
Word load(const uint8_t* bytes) {
  Word word;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// `count` is 1, 2, 4, 8 or 16. Sizes known at compile time make each copy a single move.
inline Bits load_bits(const uint8_t* bytes, unsigned count) {
  switch (count) {
    case 1: return *bytes;
    case 2: return load<uint16_t>(bytes);
    case 4: return load<uint32_t>(bytes);
    case 8: return load<uint64_t>(bytes);
    default: return load<Bits>(bytes);
  }
}

inline void store_bits(Bits bits, uint8_t* bytes, unsigned count) {
  switch (count) {
    case 1: std::memcpy(bytes, &bits, 1); break;
    case 2: std::memcpy(bytes, &bits, 2); break;
    case 4: std::memcpy(bytes, &bits, 4); break;
    default: std::memcpy(bytes, &bits, count);
  }
}

constexpr uint32_t extract(Bits bits, BitField field) {
  return static_cast<uint32_t>(bits >> field.shift) & all_ones(field.width);
}

constexpr Bits place(uint32_t value, BitField field) {
  return Bits{value & all_ones(field.width)} << field.shift;
}

constexpr int32_t sign_extend(uint32_t value, unsigned width) {
  return static_cast<int32_t>(value << (32 - width)) >> (32 - width);
}

// NaN counts as 0.
double clamp_value(double value, double low, double high);

// To the nearest integer within the limits, halves upward.
int64_t round_within(double value, double low, double high);

uint32_t encode_unorm(double value, unsigned width);
uint32_t encode_integer(double value, unsigned width, bool is_signed);

// An index's integer part, modulo 2^32 in magnitude.
int64_t truncate_index(double value);

// Floats of 32 or 16 bits with a sign, or of 11 or 10 without.
double decode_float(uint32_t bits, unsigned width);
uint32_t encode_float(double value, unsigned width);

inline constexpr unsigned kSharedMantissaBits = 9;
inline constexpr BitField kSharedExponentField{27, 5};

// A mantissa with the shared exponent just above it.
constexpr uint32_t with_shared_exponent(Bits bits, BitField mantissa) {
  return extract(bits, mantissa) | extract(bits, kSharedExponentField) << kSharedMantissaBits;
}
double decode_shared_exponent(uint32_t exponent_and_mantissa);
uint32_t encode_shared_exponent(const Pixel& rgb);

}  // namespace texsim::datapath
