#include "texsim/gl/state/framebuffer_api.hpp"

#include <cmath>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
#include "texsim/gl/state/registers.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

bool check_buffer(Context& gl, GLenum name, const Drawable* drawable) {
  const bool attachment = name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT15;
  if (!gl.check(attachment || (name >= GL_FRONT_LEFT && name <= GL_AUX3), GL_INVALID_ENUM))
    return false;
  // The capture's visual may have had stereo or auxiliary buffers.
  if (!attachment && buffers_named(name) == 0 && gl.device().replaying_capture()) {
    gl.unsupported(enum_name(name));
  }
  const bool has_back = drawable == nullptr || drawable->double_buffered();
  const uint32_t present = packet::kFrontBuffer | (has_back ? packet::kBackBuffer : 0);
  return gl.check((buffers_named(name) & present) != 0, GL_INVALID_OPERATION);
}

void choose_attachment(Context& gl, GLenum& choice, GLenum name) {
  if (name == GL_NONE || name - GL_COLOR_ATTACHMENT0 < kMaxColourAttachments) {
    choice = name;
    return;
  }
  const bool known = (name >= GL_FRONT_LEFT && name <= GL_AUX3) ||
                     (name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31);
  gl.error(known ? GL_INVALID_OPERATION : GL_INVALID_ENUM);
}

}  // namespace

// A framebuffer object has its own choice of buffers, which must not disturb the window's.
void draw_buffer(Context& gl, GLenum buffer) {
  if (const auto& object = framebuffer_state(gl).draw)
    return choose_attachment(gl, object->draw_buffer, buffer);
  if (buffer == GL_NONE || check_buffer(gl, buffer, gl.draw_drawable()))
    gl.state().color.draw_buffer = buffer;
}

void draw_buffers(Context& gl, GLsizei count, const Numbers& buffers) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  GLenum first = GL_NONE;
  for (GLsizei i = count; i-- > 0;) {
    if (buffers.enumerant(i) == GL_NONE) continue;
    if (first != GL_NONE) gl.unsupported("more than one draw buffer");
    first = buffers.enumerant(i);
  }
  draw_buffer(gl, first);
}

void read_buffer(Context& gl, GLenum buffer) {
  if (const auto& object = framebuffer_state(gl).read)
    return choose_attachment(gl, object->read_buffer, buffer);
  if (check_buffer(gl, buffer, gl.read_drawable())) gl.state().read_buffer = buffer;
}

void color_mask(Context& gl, bool red, bool green, bool blue, bool alpha) {
  std::copy_n(std::array{red, green, blue, alpha}.data(), 4, gl.state().color.mask);
}

void index_mask(Context& gl, GLint mask) { gl.state().color.index_mask = mask; }

void depth_mask(Context& gl, bool mask) { gl.state().depth.mask = mask; }

void clear_color(Context& gl, const Numbers& color) {
  gl.state().color.clear = bounded(color_from(color), 0, 1);
}

void clear_index(Context& gl, float index) { gl.state().color.clear_index = index; }

void clear_depth(Context& gl, double depth) { gl.state().depth.clear = bounded(depth, 0.0, 1.0); }

void clear_stencil(Context& gl, GLint value) { gl.state().stencil.clear = value; }

void clear_accum(Context& gl, const Numbers& color) {
  gl.state().accum_clear = bounded(color_from(color), -1, 1);
}

void clear(Context& gl, GLbitfield buffers) {
  constexpr GLbitfield kAll =
      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
  if ((buffers & ~kAll) != 0) return gl.error(GL_INVALID_VALUE);
  if (!gl.prepare_clear(buffers)) return;

  const Planes planes = draw_planes(gl);
  if (!planes.depth) buffers &= ~GL_DEPTH_BUFFER_BIT;
  if (!planes.stencil) buffers &= ~GL_STENCIL_BUFFER_BIT;
  if (!planes.accumulation) buffers &= ~GL_ACCUM_BUFFER_BIT;

  using packet::Clear;
  const State& state = gl.state();
  Clear command;
  if ((buffers & GL_COLOR_BUFFER_BIT) != 0) command.buffers |= Clear::kColour;
  if ((buffers & GL_DEPTH_BUFFER_BIT) != 0 && state.depth.mask) command.buffers |= Clear::kDepth;
  if ((buffers & GL_STENCIL_BUFFER_BIT) != 0) command.buffers |= Clear::kStencil;
  if ((buffers & GL_ACCUM_BUFFER_BIT) != 0) command.buffers |= Clear::kAccumulation;
  command.colour = to_rgba8(state.color.clear);
  command.depth = std::lround(state.depth.clear * datapath::kMaxDepth);
  command.stencil = state.stencil.clear & datapath::kStencilMask;
  std::copy_n(floats(state.accum_clear).data(), 4, command.accumulation.data());
  if (command.buffers != 0) gl.device().driver().commands().send(command);
}

void accum(Context& gl, GLenum operation, float value) {
  if (!one_of(operation, kAccumOps)) return gl.error(GL_INVALID_ENUM);
  const FramebufferState& objects = framebuffer_state(gl);
  if (objects.draw || objects.read || gl.draw_drawable() != gl.read_drawable())
    return gl.error(GL_INVALID_OPERATION);
  if (Drawable* drawable = gl.read_drawable()) {
    if (!gl.check(drawable->planes().accumulation, GL_INVALID_OPERATION)) return;
    drawable->prepare_read();
  }
  if (!gl.prepare_clear()) return;
  gl.device().driver().commands().send(packet::Accumulate{
      static_cast<packet::AccumulateOp>(index_of(operation, kAccumOps)), value, gl.read_buffer()});
}

void flush(Context& gl) { gl.device().driver().commands().flush(); }

// Every call that reads from the board waits for it, so a program cannot tell that this does not.
void finish(Context& gl) { flush(gl); }

}  // namespace texsim::gl::api
