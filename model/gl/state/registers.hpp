#pragma once

#include "texsim/gl/state/attributes.hpp"

namespace texsim::gl {

class Drawable;

// The set of kFrontBuffer and kBackBuffer that a name stands for, on a drawable that has both.
uint32_t buffers_named(GLenum name);

// Everything but the texture stages and the polygon stipple pattern.
packet::Registers build_registers(const Attributes& state, const Drawable& drawable);

}  // namespace texsim::gl
