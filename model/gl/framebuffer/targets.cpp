#include "texsim/gl/framebuffer/targets.hpp"

#include <algorithm>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

using datapath::Channel;
using driver::RenderImage;

Planes planes_of(const FramebufferObject& object, GLenum buffer) {
  const Attachment* colour = object.colour(buffer);
  return {.alpha = colour != nullptr && colour->image().bits(Channel::kAlpha) != 0,
          .depth = static_cast<bool>(object.points[kDepthPoint]),
          .stencil = static_cast<bool>(object.points[kStencilPoint]),
          .accumulation = false};
}

Planes planes_of(const Drawable* window) { return window != nullptr ? window->planes() : Planes(); }

bool needs_depth(PixelKind kind) {
  return kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil;
}
bool needs_stencil(PixelKind kind) {
  return kind == PixelKind::kStencil || kind == PixelKind::kDepthStencil;
}

bool check_planes(Context& gl, const Planes& planes, PixelKind kind) {
  return gl.check((planes.depth || !needs_depth(kind)) && (planes.stencil || !needs_stencil(kind)),
                  GL_INVALID_OPERATION);
}

}  // namespace

bool check_complete(Context& gl, const FramebufferObject& object) {
  const GLenum status = object.status();
  if (status == GL_FRAMEBUFFER_UNSUPPORTED) {
    const std::string cause = "a framebuffer object with " + object.shortcoming().value_or("");
    if (gl.device().replaying_capture()) throw Refusal(cause);
    gl.unsupported(cause);
  }
  return gl.check(status == GL_FRAMEBUFFER_COMPLETE, GL_INVALID_FRAMEBUFFER_OPERATION);
}

std::optional<ObjectTarget> ObjectTarget::for_drawing(Context& gl) {
  const FramebufferObject& object = *framebuffer_state(gl).draw;
  if (!check_complete(gl, object)) return std::nullopt;
  const Attachment* colour = object.colour(object.draw_buffer);
  const Attachment* depth_stencil = object.depth_stencil();

  ObjectTarget target;
  target.writes_colour_ = colour != nullptr;
  target.planes_ = planes_of(object, object.draw_buffer);
  target.size_ = object.size();
  // Fragments that are written nowhere are still counted, so they need a surface.
  if (colour == nullptr && depth_stencil == nullptr)
    colour = &*std::ranges::find_if(object.points, &Attachment::operator bool);
  if (colour != nullptr) target.colour_ = colour->pixels(gl);
  if (depth_stencil != nullptr) {
    target.depth_stencil_ = depth_stencil->pixels(gl);
    target.stores_stencil_ = depth_stencil->image().bits(Channel::kStencil) != 0;
  }
  return target;
}

DrawTarget ObjectTarget::target() const {
  return {(colour_ ? colour_ : depth_stencil_)->own_surface(),
          writes_colour_ ? packet::kBackBuffer : 0,
          static_cast<int32_t>(size_.width),
          static_cast<int32_t>(size_.height),
          planes_,
          writes_colour_ ? colour_->colour_mask() : 0};
}

void ObjectTarget::begin_drawing(const Context& gl, GLbitfield cleared) const {
  const packet::Rectangle area = gl.device().driver().commands().registers().target.scissor;
  if (colour_) colour_->surface();
  if (writes_colour_) colour_->note_drawing(area);
  if (!depth_stencil_) return;

  using enum RenderImage::Contents;
  const auto contents = overwrites_depth_stencil(gl, cleared) ? kOverwritten : kKept;
  if (colour_) {
    depth_stencil_->lodge_with(*colour_, contents);
  } else {
    depth_stencil_->move_home();
    depth_stencil_->surface(contents);
  }
  depth_stencil_->note_drawing(area);
}

bool ObjectTarget::overwrites_depth_stencil(const Context& gl, GLbitfield cleared) const {
  const packet::Registers& registers = gl.device().driver().commands().registers();
  const packet::Rectangle area = registers.target.scissor;
  const packet::Rectangle whole = depth_stencil_->whole();
  const bool depth = (cleared & GL_DEPTH_BUFFER_BIT) != 0 && planes_.depth && gl.state().depth.mask;
  const bool stencil =
      (cleared & GL_STENCIL_BUFFER_BIT) != 0 && planes_.stencil &&
      registers.fragment.depth_stencil.stencil_write_mask == datapath::kStencilMask;
  return depth && (stencil || !stores_stencil_) && area.width == whole.width &&
         area.height == whole.height;
}

Planes draw_planes(const Context& gl) {
  const auto& object = framebuffer_state(gl).draw;
  return object ? planes_of(*object, object->draw_buffer) : planes_of(gl.draw_drawable());
}

Planes read_planes(const Context& gl) {
  const auto& object = framebuffer_state(gl).read;
  return object ? planes_of(*object, object->read_buffer) : planes_of(gl.read_drawable());
}

bool check_drawable(Context& gl, PixelKind kind) {
  const auto& object = framebuffer_state(gl).draw;
  return (!object || check_complete(gl, *object)) && check_planes(gl, draw_planes(gl), kind);
}

bool check_readable(Context& gl, PixelKind kind) {
  const auto& object = framebuffer_state(gl).read;
  if ((object && !check_complete(gl, *object)) || !check_planes(gl, read_planes(gl), kind))
    return false;
  if (!object) return gl.read_drawable() != nullptr;
  return needs_depth(kind) || needs_stencil(kind) ||
         gl.check(object->colour(object->read_buffer) != nullptr, GL_INVALID_OPERATION);
}

ImageSize read_size(const Context& gl) {
  if (const auto& object = framebuffer_state(gl).read) return object->size();
  const Drawable& window = *gl.read_drawable();
  return {static_cast<uint32_t>(window.width()), static_cast<uint32_t>(window.height()), 1};
}

driver::FramebufferPixels read_source(Context& gl, PixelKind kind) {
  const bool colour = !needs_depth(kind) && !needs_stencil(kind);
  if (const auto& object = framebuffer_state(gl).read) {
    // Finding room for the image can move textures.
    gl.device().set_programmed_for(nullptr);
    const auto image =
        (colour ? object->colour(object->read_buffer) : object->depth_stencil())->pixels(gl);
    return {image->surface(), image->buffer(), {}};
  }
  if (colour) gl.read_drawable()->prepare_read();
  return {
      gl.read_drawable()->surface(), colour ? gl.read_buffer() : packet::kDepthStencilBuffer, {}};
}

}  // namespace texsim::gl
