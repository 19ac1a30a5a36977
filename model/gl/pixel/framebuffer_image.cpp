#include "texsim/gl/pixel/framebuffer_image.hpp"

#include <algorithm>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/context.hpp"

namespace texsim::gl {

driver::FramebufferPixels framebuffer_pixels(Context& gl, PixelKind kind, GLint x, GLint y,
                                             ImageSize size) {
  // Further out is as empty, and the far edge could overflow.
  constexpr GLint kFar = 1 << 29;
  const driver::FramebufferPixels source = read_source(gl, kind);
  return {source.surface,
          source.buffer,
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
