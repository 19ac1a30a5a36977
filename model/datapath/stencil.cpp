#include "texsim/datapath/stencil.hpp"

namespace texsim::datapath {
namespace {

uint32_t apply(StencilOp op, uint32_t stencil, uint32_t reference) {
  switch (op) {
    case StencilOp::kKeep: break;
    case StencilOp::kZero: return 0;
    case StencilOp::kReplace: return reference;
    case StencilOp::kIncrement: return stencil == kStencilMask ? stencil : stencil + 1;
    case StencilOp::kDecrement: return stencil == 0 ? 0 : stencil - 1;
    case StencilOp::kInvert: return ~stencil;
    case StencilOp::kIncrementWrap: return stencil + 1;
    case StencilOp::kDecrementWrap: return stencil - 1;
  }
  return stencil;
}

}  // namespace

bool depth_stencil_test(const DepthStencil& state, uint32_t depth, uint32_t& stored) {
  const uint32_t stencil = stored & kStencilMask;
  const uint32_t compared = state.stencil_value_mask & kStencilMask;
  const bool stencil_passes =
      passes(state.stencil_compare, state.stencil_reference & compared, stencil & compared);
  const bool survives =
      stencil_passes && passes(state.depth_compare, depth, stored >> kStencilBits);

  const StencilOp failure = stencil_passes ? state.on_depth_fail : state.on_stencil_fail;
  const uint32_t updated =
      apply(survives ? state.on_pass : failure, stencil, state.stencil_reference);
  const uint32_t written = state.stencil_write_mask & kStencilMask;
  stored = (stored & ~written) | (updated & written);
  if (survives && state.depth_write != 0) stored = depth << kStencilBits | (stored & kStencilMask);
  return survives;
}

}  // namespace texsim::datapath
