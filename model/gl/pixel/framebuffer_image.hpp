#pragma once

#include "texsim/driver/texture/texture.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
#include "texsim/gl/pixel/client_memory.hpp"

namespace texsim::gl {

// The limits of one rectangle that is drawn or read. More is GL_OUT_OF_MEMORY.
inline constexpr uint32_t kMaxRectangleSide = 1U << 16;
inline constexpr uint64_t kMaxRectanglePixels = 1U << 26;

// A rectangle of the read buffer, or of the depth and stencil buffer. Call check_readable first.
driver::FramebufferPixels framebuffer_pixels(Context& gl, PixelKind kind, GLint x, GLint y,
                                             ImageSize size);

// The same, read over the bus into host memory.
class FramebufferImage {
 public:
  FramebufferImage(Context& gl, const driver::FramebufferPixels& source);

  const ClientPixels& pixels() const { return pixels_; }

 private:
  packet::HostBytes bytes_;
  ClientPixels pixels_;
};

}  // namespace texsim::gl
