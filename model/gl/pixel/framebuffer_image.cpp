#include "texsim/gl/pixel/framebuffer_image.hpp"

#include <algorithm>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/drawable.hpp"

namespace texsim::gl {

bool check_planes(Context& gl, const Drawable* drawable, PixelKind kind) {
  const Planes planes = drawable != nullptr ? drawable->planes() : Planes();
  const bool depth = kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil;
  const bool stencil = kind == PixelKind::kStencil || kind == PixelKind::kDepthStencil;
  return gl.check((planes.depth || !depth) && (planes.stencil || !stencil), GL_INVALID_OPERATION);
}

driver::FramebufferPixels framebuffer_pixels(const Context& gl, PixelKind kind, GLint x, GLint y,
                                             ImageSize size) {
  // Further out is as empty, and the far edge could overflow.
  constexpr GLint kFar = 1 << 29;
  if (kind == PixelKind::kColour) gl.read_drawable()->prepare_read();
  return {gl.read_drawable()->surface(),
          kind == PixelKind::kColour ? gl.read_buffer() : packet::kDepthStencilBuffer,
          {std::clamp(x, -kFar, kFar), std::clamp(y, -kFar, kFar), static_cast<int32_t>(size.width),
           static_cast<int32_t>(size.height)}};
}

FramebufferImage::FramebufferImage(Context& gl, const driver::FramebufferPixels& source) {
  pixels_.shape.width = source.area.width;
  pixels_.shape.height = source.area.height;
  if (source.buffer == packet::kDepthStencilBuffer) {
    pixels_.shape.format = datapath::PixelFormat::kDepthStencil;
    pixels_.shape.type = datapath::PixelType::kUnsignedInt248;
  }
  if (pixels_.shape.extent() == 0) return;
  bytes_ = gl.device().driver().read_pixels(source.surface, source.buffer, source.area);
  pixels_.data = bytes_->data();
}

}  // namespace texsim::gl
