#pragma once

#include <memory>
#include <span>

#include "configs.hpp"
#include "texsim/gl/drawable.hpp"

// GLX's windows, pixmaps and pixel buffers.
namespace texsim::glx {

// A framebuffer on the board, and the X drawable that shows it.
class Surface {
 public:
  enum class Kind { kWindow, kPixmap, kPbuffer };

  Surface(Display* display, Kind kind, const Config& config, Drawable shown_in, int width,
          int height);

  Kind kind() const { return kind_; }
  const Config& config() const { return config_; }
  Drawable shown_in() const { return shown_in_; }
  const std::shared_ptr<gl::Drawable>& buffers() const { return buffers_; }

  // Takes the window's present size.
  void follow_window();
  void present();
  // Ends a frame without a swap.
  void terminate_frame();
  // For a flush: shows what was drawn straight into the front buffer.
  void show_front_drawing();
  // For a display that is closing.
  void stop_showing() { shown_in_ = None; }

  unsigned swap_interval = 1;
  unsigned long event_mask = 0;

 private:
  void show(std::span<const uint8_t> rgba);

  Display* display_;
  Kind kind_;
  const Config& config_;
  Drawable shown_in_;
  VisualID visual_;
  std::shared_ptr<gl::Drawable> buffers_;
};

// A plain X window gets its surface on first use. Throws ProtocolError.
std::shared_ptr<Surface> surface_of(Display* display, GLXDrawable drawable);

GLXWindow create_window(Display* display, GLXFBConfig config, Window window, const int* list);
GLXPixmap create_pixmap(Display* display, GLXFBConfig config, Pixmap pixmap, const int* list);
GLXPixmap create_glx_pixmap(Display* display, XVisualInfo* visual, Pixmap pixmap);
GLXPbuffer create_pbuffer(Display* display, GLXFBConfig config, const int* list);
void destroy_window(Display* display, GLXWindow window);
void destroy_pixmap(Display* display, GLXPixmap pixmap);
void destroy_pbuffer(Display* display, GLXPbuffer pbuffer);
void query_drawable(Display* display, GLXDrawable drawable, int name, unsigned* value);
void select_event(Display* display, GLXDrawable drawable, unsigned long mask);
void get_selected_event(Display* display, GLXDrawable drawable, unsigned long* mask);
void swap_buffers(Display* display, GLXDrawable drawable);
void swap_interval_ext(Display* display, GLXDrawable drawable, int interval);

}  // namespace texsim::glx
