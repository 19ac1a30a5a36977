#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"

namespace texsim::datapath {

inline constexpr uint32_t kTextureStages = 4;

enum class CombineFunction : uint8_t {
  kReplace,             // a
  kModulate,            // a b
  kAdd,                 // a + b
  kAddSigned,           // a + b - 1/2
  kInterpolate,         // a c + b (1 - c)
  kSubtract,            // a - b
  kDot3Rgb,             // 4 (a - 1/2) . (b - 1/2)
  kDot3Rgba,            // the same, into alpha too
  kModulateAdd,         // a c + b
  kModulateSignedAdd,   // a c + b - 1/2
  kModulateSubtract,    // a c - b
  kSumOfProducts,       // a b + c d
  kSignedSumOfProducts  // a b + c d - 1/2
};
enum class CombineSource : uint8_t {
  kTexture0,
  kTexture1,
  kTexture2,
  kTexture3,
  kConstant,
  kPrimary,
  kPrevious,
  kZero
};
enum class CombineOperand : uint8_t { kColour, kOneMinusColour, kAlpha, kOneMinusAlpha };

struct alignas(4) CombineEquation {
  CombineFunction function = CombineFunction::kReplace;
  uint8_t shift = 0;  // the result is scaled by 1, 2 or 4
  std::array<CombineSource, 3> source = {CombineSource::kPrevious, CombineSource::kPrevious,
                                         CombineSource::kPrevious};
  std::array<CombineOperand, 3> operand = {};

  friend bool operator==(const CombineEquation&, const CombineEquation&) = default;
};

// One texture environment. The classic modes are particular equations.
struct Combiner {
  CombineEquation rgb;
  CombineEquation alpha;  // kColour and kAlpha mean the same here
  Rgba8 constant;
};

// Argument d of each equation, which only a sum of products reads.
struct alignas(4) FourthArguments {
  struct Argument {
    CombineSource source = CombineSource::kZero;
    CombineOperand operand = CombineOperand::kColour;
  };
  Argument rgb = {};
  Argument alpha = {};
};

// Indexed by CombineSource, up to kPrevious.
using CombineInputs = std::array<Rgba8, kTextureStages + 3>;

constexpr bool is_dot3(CombineFunction function) {
  return function == CombineFunction::kDot3Rgb || function == CombineFunction::kDot3Rgba;
}

constexpr uint32_t argument_count(CombineFunction function) {
  if (function == CombineFunction::kReplace) return 1;
  if (function >= CombineFunction::kSumOfProducts) return 4;
  return function == CombineFunction::kInterpolate || function >= CombineFunction::kModulateAdd ? 3
                                                                                                : 2;
}

Rgba8 combine(const Combiner& combiner, const CombineInputs& inputs, FourthArguments fourth = {});

}  // namespace texsim::datapath
