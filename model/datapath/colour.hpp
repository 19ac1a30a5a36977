#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace texsim::datapath {

// Aligned as a word, so that a batch of colours can be read as vector lanes.
struct alignas(4) Rgba8 {
  uint8_t r = 0;
  uint8_t g = 0;
  uint8_t b = 0;
  uint8_t a = 0;

  friend bool operator==(const Rgba8&, const Rgba8&) = default;
};

inline constexpr std::array kRgbaChannels = {&Rgba8::r, &Rgba8::g, &Rgba8::b, &Rgba8::a};

// The product of two channels, each standing for 1.0.
inline constexpr int32_t kUnitProduct = 255 * 255;

// Clamps a product of two channels to [0, 1] and rounds it to a channel.
constexpr uint8_t product_to_channel(int32_t product) {
  const int32_t clamped = product < 0 ? 0 : (product > kUnitProduct ? kUnitProduct : product);
  return static_cast<uint8_t>((clamped + 127) / 255);
}

// Clamps to [0, 1] and rounds; NaN gives 0.
constexpr uint8_t unit_to_channel(float value) {
  const float clamped = value > 0.0F ? (value < 1.0F ? value : 1.0F) : 0.0F;
  return static_cast<uint8_t>(clamped * 255.0F + 0.5F);  // NOLINT(bugprone-incorrect-roundings)
}

}  // namespace texsim::datapath
