#include "texsim/datapath/fog.hpp"

#include <algorithm>
#include <cmath>

#include "texsim/datapath/interpolate.hpp"

namespace texsim::datapath {

const std::array<int32_t, kFogTableSize>& fog_table() {
  static const auto table = [] {
    std::array<int32_t, kFogTableSize> entries = {};
    for (size_t i = 0; i < entries.size(); ++i) {
      entries[i] = std::lround(255 * std::exp(-static_cast<double>(i) / kFogTableSteps));
    }
    return entries;
  }();
  return table;
}

uint8_t fog_factor(const Fog& fog, float coordinate) {
  const float distance = std::fabs(coordinate);
  if (fog.mode == FogMode::kLinear) {
    return std::lrint(clamp_or_low((fog.end - distance) * fog.linear_scale(), 0, 255));
  }
  float exponent = fog.density * distance;
  if (fog.mode == FogMode::kExp2) exponent *= exponent;
  return fog_table()[std::lrint(clamp_or_low(exponent * kFogTableSteps, 0, kFogTableSize - 1))];
}

Rgba8 apply_fog(Rgba8 colour, Rgba8 fog_colour, uint8_t factor) {
  for (const auto channel : {&Rgba8::r, &Rgba8::g, &Rgba8::b}) {
    colour.*channel =
        product_to_channel(colour.*channel * factor + fog_colour.*channel * (255 - factor));
  }
  return colour;
}

Rgba8 add_secondary(Rgba8 colour, Rgba8 secondary) {
  for (const auto channel : {&Rgba8::r, &Rgba8::g, &Rgba8::b}) {
    colour.*channel = std::min(colour.*channel + secondary.*channel, 255);
  }
  return colour;
}

}  // namespace texsim::datapath
