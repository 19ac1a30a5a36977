#pragma once

#include "texsim/driver/texture/texture.hpp"
#include "texsim/gl/pixel/client_memory.hpp"

// Where pixels are read from: a framebuffer object if one is bound, else the window.
namespace texsim::gl {

// Raises an error if there are no planes for that kind of pixel.
// False too if there is nothing at all to read from.
bool check_readable(Context& gl, PixelKind kind);

// These two need a check_readable() that held.
ImageSize read_size(const Context& gl);
// The surface and buffer that hold such pixels, made ready to be read.
driver::FramebufferPixels read_source(Context& gl, PixelKind kind);

}  // namespace texsim::gl
