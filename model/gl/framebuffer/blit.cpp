#include <cmath>

#include "texsim/driver/driver.hpp"
#include "texsim/driver/scaling.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/object_api.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

packet::Corners scaled(const packet::Corners& corners, float scale) {
  const auto edge = [&](int32_t at) { return saturate<int32_t>(std::round(double{scale} * at)); };
  return {edge(corners.x0), edge(corners.y0), edge(corners.x1), edge(corners.y1)};
}

// `image` is null for the window.
void send(Context& gl, PixelKind kind, packet::Blit blit, driver::RenderImage* image) {
  const driver::FramebufferPixels source = read_source(gl, kind);
  blit.source_surface = source.surface;
  blit.source_buffer = source.buffer;
  if (image != nullptr) {
    blit.surface = image->surface();
    const auto edge = [](int32_t at) {
      return std::clamp<int32_t>(at, 0, packet::kMaxSurfaceSize);
    };
    const auto [x0, y0, x1, y1] = blit.to;
    image->note_drawing({edge(std::min(x0, x1)), edge(std::min(y0, y1)),
                         std::abs(edge(x1) - edge(x0)), std::abs(edge(y1) - edge(y0))});
  }

  driver::CommandStream& commands = gl.device().driver().commands();
  const float target_scale = driver::scale_of(blit.surface, commands.scale());
  blit.from = scaled(blit.from, driver::scale_of(blit.source_surface, commands.scale()));
  blit.to = scaled(blit.to, target_scale);
  blit.scissor = driver::scaled(blit.scissor, target_scale);
  commands.send(blit);
}

// The bits of a depth word that both sides have and that the program asks for.
uint32_t depth_stencil_mask(const Context& gl, GLbitfield buffers) {
  const Planes from = read_planes(gl);
  const Planes to = draw_planes(gl);
  const bool depth = (buffers & GL_DEPTH_BUFFER_BIT) != 0 && from.depth && to.depth;
  const bool stencil = (buffers & GL_STENCIL_BUFFER_BIT) != 0 && from.stencil && to.stencil;
  return (depth ? ~datapath::kStencilMask : 0) | (stencil ? datapath::kStencilMask : 0);
}

}  // namespace

// A buffer that either side lacks is passed over.
void api::blit_framebuffer(Context& gl, GLint from_x0, GLint from_y0, GLint from_x1, GLint from_y1,
                           GLint to_x0, GLint to_y0, GLint to_x1, GLint to_y1, GLbitfield buffers,
                           GLenum filter) {
  constexpr GLbitfield kUnfiltered = GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
  if ((buffers & ~(GL_COLOR_BUFFER_BIT | kUnfiltered)) != 0) return gl.error(GL_INVALID_VALUE);
  if (filter != GL_NEAREST && filter != GL_LINEAR) return gl.error(GL_INVALID_ENUM);
  if (filter == GL_LINEAR && (buffers & kUnfiltered) != 0) return gl.error(GL_INVALID_OPERATION);

  const FramebufferState& state = framebuffer_state(gl);
  if (state.read ? !check_complete(gl, *state.read) : gl.read_drawable() == nullptr) return;
  const auto object = state.draw ? ObjectTarget::for_drawing(gl) : std::nullopt;
  if (state.draw ? !object : gl.draw_drawable() == nullptr) return;
  const DrawTarget target =
      object ? object->target() : window_target(gl.state(), *gl.draw_drawable());

  packet::Blit blit = {.from = {from_x0, from_y0, from_x1, from_y1},
                       .surface = target.surface,
                       .buffers = target.buffers,
                       .to = {to_x0, to_y0, to_x1, to_y1},
                       .scissor = scissor_box(gl.state(), target),
                       .mask = target.colour_mask,
                       .linear = filter == GL_LINEAR ? 1U : 0U};
  const bool reads_colour = !state.read || state.read->colour(state.read->read_buffer) != nullptr;
  if ((buffers & GL_COLOR_BUFFER_BIT) != 0 && reads_colour && target.buffers != 0) {
    send(gl, PixelKind::kColour, blit, object ? object->colour() : nullptr);
    if ((target.buffers & packet::kFrontBuffer) != 0) gl.draw_drawable()->damage_front();
  }
  blit.buffers = packet::kDepthStencilBuffer;
  blit.mask = depth_stencil_mask(gl, buffers);
  if (blit.mask != 0)
    send(gl, PixelKind::kDepthStencil, blit, object ? object->depth_stencil() : nullptr);
}

}  // namespace texsim::gl
