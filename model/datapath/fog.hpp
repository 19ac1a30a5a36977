#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"

namespace texsim::datapath {

enum class FogMode : uint32_t { kOff, kLinear, kExp, kExp2 };

struct Fog {
  FogMode mode = FogMode::kOff;
  float density = 1;
  float start = 0;
  float end = 1;
  Rgba8 colour;

  float linear_scale() const { return end == start ? 255.0F : 255.0F / (end - start); }
};

// 255 e^-x, with kFogTableSteps entries to a unit of x.
inline constexpr int32_t kFogTableSteps = 512;
inline constexpr int32_t kFogTableSize = 8 * kFogTableSteps;
const std::array<int32_t, kFogTableSize>& fog_table();

// The share of a fragment's own colour, from 0 to 255, at the magnitude of its fog coordinate.
uint8_t fog_factor(const Fog& fog, float coordinate);
Rgba8 apply_fog(Rgba8 colour, Rgba8 fog_colour, uint8_t factor);
Rgba8 add_secondary(Rgba8 colour, Rgba8 secondary);

}  // namespace texsim::datapath
