#pragma once

#include "texsim/gl/drawable.hpp"
#include "texsim/gl/state/attributes.hpp"

namespace texsim::gl {

// What a window or a framebuffer object offers to draw into.
struct DrawTarget {
  uint32_t surface = 0;
  uint32_t buffers = 0;
  int32_t width = packet::kMaxSurfaceSize;  // the surface may be smaller
  int32_t height = packet::kMaxSurfaceSize;
  Planes planes = {};
  uint32_t colour_mask = ~0U;
};

DrawTarget window_target(const Attributes& state, const Drawable& drawable);
packet::Rectangle scissor_box(const Attributes& state, const DrawTarget& target);

// The set of kFrontBuffer and kBackBuffer that a name stands for, on a drawable that has both.
uint32_t buffers_named(GLenum name);

// Everything but the texture stages and the polygon stipple pattern.
packet::Registers build_registers(const Attributes& state, const DrawTarget& target);

// Gives the tests the stencil state of one face. build_registers() gives them the front's.
void set_stencil(const StencilFace& face, datapath::DepthStencil& tests);

}  // namespace texsim::gl
