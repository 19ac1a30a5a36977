#pragma once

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
};

// The share of a fragment's own colour, from 0 to 255, at the magnitude of its fog coordinate.
uint8_t fog_factor(const Fog& fog, float coordinate);
Rgba8 apply_fog(Rgba8 colour, Rgba8 fog_colour, uint8_t factor);
Rgba8 add_secondary(Rgba8 colour, Rgba8 secondary);

}  // namespace texsim::datapath
