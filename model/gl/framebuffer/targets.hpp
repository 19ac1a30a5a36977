#pragma once

#include <memory>
#include <optional>

#include "texsim/driver/texture/render_image.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/gl/framebuffer/read_source.hpp"
#include "texsim/gl/state/registers.hpp"

// Where pixels go and where they come from: a framebuffer object if one is bound, else the window.
namespace texsim::gl {

struct FramebufferObject;

// The images of a complete framebuffer object that one call uses.
class ObjectTarget {
 public:
  // Nothing, after an error, if it is not complete. Throws Refusal if the driver that made a
  // capture could draw into it and the board cannot.
  static std::optional<ObjectTarget> for_drawing(Context& gl);

  DrawTarget target() const;
  // Call when the registers are set. `cleared` holds glClear's bits, if that is what follows.
  void begin_drawing(const Context& gl, GLbitfield cleared) const;

  driver::RenderImage* colour() const { return writes_colour_ ? colour_.get() : nullptr; }
  driver::RenderImage* depth_stencil() const { return depth_stencil_.get(); }

 private:
  bool overwrites_depth_stencil(const Context& gl, GLbitfield cleared) const;

  std::shared_ptr<driver::RenderImage> colour_;
  std::shared_ptr<driver::RenderImage> depth_stencil_;
  bool writes_colour_ = false;
  bool stores_stencil_ = false;
  Planes planes_;
  ImageSize size_;
};

// Raises GL_INVALID_FRAMEBUFFER_OPERATION unless it is complete, or refuses as above.
bool check_complete(Context& gl, const FramebufferObject& object);

Planes draw_planes(const Context& gl);
Planes read_planes(const Context& gl);

// Raises an error if there are no planes for that kind of pixel.
bool check_drawable(Context& gl, PixelKind kind);

// What glGet answers about framebuffer objects, or differently while one is bound.
std::optional<double> framebuffer_value(const Context& gl, GLenum name);

}  // namespace texsim::gl
