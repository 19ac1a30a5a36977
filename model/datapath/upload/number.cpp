#include "texsim/datapath/upload/number.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace texsim::datapath {
namespace {

// Every float narrower than 32 bits has a 5-bit exponent.
constexpr int kSmallBias = 15;
constexpr uint32_t kSmallInfinity = 31;
constexpr uint32_t kHalfSign = 0x8000;
constexpr int kSharedBias = kSmallBias + kSharedMantissaBits;

constexpr int small_mantissa_bits(unsigned width) { return width == 16 ? 10 : width - 5; }

// Rounds to even; a carry out of the mantissa moves into the exponent by itself.
uint32_t encode_small_magnitude(double magnitude, int mantissa_bits) {
  const int exponent = std::max(std::ilogb(std::max(magnitude, 0x1p-30)), 1 - kSmallBias);
  const double steps = std::nearbyint(std::ldexp(magnitude, mantissa_bits - exponent));
  return ((exponent + kSmallBias - 1) << mantissa_bits) + static_cast<uint32_t>(steps);
}

}  // namespace

double clamp_value(double value, double low, double high) {
  return std::clamp(std::isnan(value) ? 0 : value, low, high);
}

int64_t round_within(double value, double low, double high) {
  return static_cast<int64_t>(std::floor(clamp_value(value, low, high) + 0.5));
}

uint32_t encode_unorm(double value, unsigned width) {
  return round_within(value * all_ones(width), 0, all_ones(width));
}

uint32_t encode_integer(double value, unsigned width, bool is_signed) {
  const double high = all_ones(is_signed ? width - 1 : width);
  return round_within(value, is_signed ? -high - 1 : 0, high) & all_ones(width);
}

int64_t truncate_index(double value) {
  return std::isfinite(value) ? static_cast<int64_t>(std::fmod(value, 0x1p32)) : 0;
}

double decode_float(uint32_t bits, unsigned width) {
  if (width == 32) return std::bit_cast<float>(bits);
  const int mantissa_bits = small_mantissa_bits(width);
  const uint32_t mantissa = bits & all_ones(mantissa_bits);
  const uint32_t exponent = bits >> mantissa_bits & kSmallInfinity;
  const double sign = (bits & kHalfSign) != 0 ? -1 : 1;
  if (exponent == kSmallInfinity) {
    using Limits = std::numeric_limits<double>;
    return mantissa != 0 ? Limits::quiet_NaN() : sign * Limits::infinity();
  }
  const uint32_t significand = exponent == 0 ? mantissa : mantissa | 1U << mantissa_bits;
  return sign * std::ldexp(significand, std::max<int>(exponent, 1) - kSmallBias - mantissa_bits);
}

uint32_t encode_float(double value, unsigned width) {
  if (width == 32) return std::bit_cast<uint32_t>(static_cast<float>(value));
  const int mantissa_bits = small_mantissa_bits(width);
  const uint32_t infinity = kSmallInfinity << mantissa_bits;
  if (std::isnan(value)) return infinity | 1U << (mantissa_bits - 1);
  const uint32_t magnitude =
      encode_small_magnitude(std::min(std::abs(value), 0x1p16), mantissa_bits);
  if (width == 16) return magnitude | (std::signbit(value) ? kHalfSign : 0);
  if (value < 0) return 0;
  return std::isinf(value) ? infinity : std::min(magnitude, infinity - 1);
}

double decode_shared_exponent(uint32_t exponent_and_mantissa) {
  const int exponent = exponent_and_mantissa >> kSharedMantissaBits;
  return std::ldexp(exponent_and_mantissa & all_ones(kSharedMantissaBits), exponent - kSharedBias);
}

uint32_t encode_shared_exponent(const Pixel& rgb) {
  const auto mantissa = [](double value, int exponent) -> uint32_t {
    constexpr double kLargest = 511 * 0x1p7;
    return std::floor(std::ldexp(clamp_value(value, 0, kLargest), kSharedBias - exponent) + 0.5);
  };
  const double largest = std::fmax(std::fmax(rgb[0], rgb[1]), rgb[2]);
  int exponent = std::ilogb(clamp_value(largest, 0x1p-16, 0x1p15)) + 1 + kSmallBias;
  if (mantissa(largest, exponent) > all_ones(kSharedMantissaBits)) ++exponent;
  uint32_t bits = place(exponent, kSharedExponentField);
  for (unsigned c = 0; c < 3; ++c) bits |= mantissa(rgb[c], exponent) << (c * kSharedMantissaBits);
  return bits;
}

}  // namespace texsim::datapath
