#pragma once

#include <cstdint>

#include "texsim/datapath/compare.hpp"

namespace texsim::datapath {

enum class StencilOp : uint32_t {
  kKeep,
  kZero,
  kReplace,
  kIncrement,
  kDecrement,
  kInvert,
  kIncrementWrap,
  kDecrementWrap
};

// The defaults pass every fragment and change nothing, which is how a test is switched off.
struct DepthStencil {
  Compare depth_compare = Compare::kAlways;
  uint32_t depth_write = 0;
  Compare stencil_compare = Compare::kAlways;
  uint32_t stencil_reference = 0;
  uint32_t stencil_value_mask = 0xFF;
  uint32_t stencil_write_mask = 0xFF;
  StencilOp on_stencil_fail = StencilOp::kKeep;
  StencilOp on_depth_fail = StencilOp::kKeep;
  StencilOp on_pass = StencilOp::kKeep;

  bool uses_stencil() const {
    return stencil_compare != Compare::kAlways || on_depth_fail != StencilOp::kKeep ||
           on_pass != StencilOp::kKeep;
  }
};

// A word of the depth buffer holds 24 bits of depth above 8 of stencil.
inline constexpr uint32_t kStencilBits = 8;
inline constexpr uint32_t kStencilMask = 0xFF;
inline constexpr uint32_t kMaxDepth = 0xFFFFFF;

// Tests a fragment against the stored word and updates the word. True if the fragment survives.
bool depth_stencil_test(const DepthStencil& state, uint32_t depth, uint32_t& stored);

}  // namespace texsim::datapath
