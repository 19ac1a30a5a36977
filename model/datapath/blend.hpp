#pragma once

#include <cstdint>

#include "texsim/datapath/colour.hpp"

namespace texsim::datapath {

// Each odd factor is one minus the factor before it.
enum class BlendFactor : uint8_t {
  kZero,
  kOne,
  kSourceColour,
  kOneMinusSourceColour,
  kSourceAlpha,
  kOneMinusSourceAlpha,
  kDestinationColour,
  kOneMinusDestinationColour,
  kDestinationAlpha,
  kOneMinusDestinationAlpha,
  kConstantColour,
  kOneMinusConstantColour,
  kConstantAlpha,
  kOneMinusConstantAlpha,
  kSourceAlphaSaturate
};
enum class BlendEquation : uint8_t { kAdd, kSubtract, kReverseSubtract, kMin, kMax };

struct alignas(4) BlendFunction {
  BlendEquation equation = BlendEquation::kAdd;
  BlendFactor source = BlendFactor::kOne;
  BlendFactor destination = BlendFactor::kZero;
  uint8_t reserved = 0;

  friend bool operator==(const BlendFunction&, const BlendFunction&) = default;
};

// The default replaces the destination, which is how blending is switched off.
struct Blend {
  BlendFunction rgb;
  BlendFunction alpha;
  Rgba8 constant;

  bool replaces() const { return rgb == BlendFunction{} && alpha == BlendFunction{}; }
};

// The low four bits of GL's logic op enums, which are a truth table.
inline constexpr uint32_t kLogicOpCopy = 3;

Rgba8 blend(const Blend& state, Rgba8 source, Rgba8 destination);
Rgba8 logic_op(uint32_t truth_table, Rgba8 source, Rgba8 destination);

}  // namespace texsim::datapath
