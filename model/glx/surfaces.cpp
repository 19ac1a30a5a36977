#include "surfaces.hpp"

#include <algorithm>
#include <map>

#include "guard.hpp"
#include "protocol_error.hpp"
#include "session.hpp"
#include "x_drawable.hpp"

// From Xlibint.h, whose macros break the standard library.
extern "C" int (*XESetCloseDisplay(Display*, int, int (*)(Display*, XExtCodes*)))(Display*,
                                                                                  XExtCodes*);

namespace texsim::glx {
namespace {

constexpr unsigned kMaxSwapInterval = 1000;

using Kind = Surface::Kind;
using Surfaces = std::map<GLXDrawable, std::shared_ptr<Surface>>;

std::map<Display*, Surfaces> displays;

int forget_display(Display* display, XExtCodes* /*codes*/) {
  guarded([&] {
    for (const auto& [id, surface] : displays[display]) surface->stop_showing();
    displays.erase(display);
  });
  return 0;
}

Surfaces& surfaces_on(Display* display) {
  const auto [entry, is_new] = displays.try_emplace(display);
  if (is_new) XESetCloseDisplay(display, XAddExtension(display)->extension, forget_display);
  return entry->second;
}

// Nobody tells GLX when a plain window is destroyed.
void forget_dead_windows(Display* display) {
  std::erase_if(surfaces_on(display), [&](const auto& entry) {
    return entry.first == entry.second->shown_in() && !geometry_of(display, entry.first);
  });
}

// The name is that of a small pixmap, so that the server gives it to nobody else.
GLXDrawable add(Display* display, Kind kind, const Config& config, Drawable shown_in, int width,
                int height) {
  const XID id = XCreatePixmap(display, RootWindow(display, config.screen), 1, 1, 1);
  surfaces_on(display)[id] =
      std::make_shared<Surface>(display, kind, config, shown_in, width, height);
  return id;
}

GLXPixmap add_pixmap(Display* display, const Config& config, Pixmap pixmap) {
  const std::optional<Geometry> size = geometry_of(display, pixmap);
  if (!size) throw ProtocolError(display, BadPixmap, pixmap);
  if (size->screen != config.screen || size->depth < DefaultDepth(display, config.screen)) {
    throw ProtocolError(display, BadMatch, pixmap);
  }
  return add(display, Kind::kPixmap, config, pixmap, size->width, size->height);
}

// A context that has the surface current keeps it alive.
void destroy(Display* display, GLXDrawable id, Kind kind, GlxError error) {
  Surfaces& surfaces = surfaces_on(display);
  const auto found = surfaces.find(id);
  if (found == surfaces.end() || found->second->kind() != kind || found->second->shown_in() == id) {
    throw ProtocolError(display, error, id);
  }
  const Drawable shown_in = found->second->shown_in();
  surfaces.erase(found);
  XFreePixmap(display, id);
  // A GLX window ends with its X window.
  if (kind == Kind::kWindow && !geometry_of(display, shown_in))
    throw ProtocolError(display, error, id);
}

std::shared_ptr<gl::Drawable> new_buffers(Kind kind, const Config& config, int width, int height) {
  // The buffers can outlive their surface, so it is their end that a recording gets.
  const auto destroy = [](gl::Drawable* buffers) {
    or_fail([&] {
      if (auto* trace = recording()) trace->destroy_drawable(*buffers);
    });
    delete buffers;
  };
  std::shared_ptr<gl::Drawable> buffers(
      new gl::Drawable(session_device(), width, height,
                       config.double_buffered && kind != Kind::kPixmap, config.has_alpha),
      destroy);
  if (auto* trace = recording()) {
    trace->create_drawable(*buffers, {width, height}, kind == Kind::kPbuffer);
  }
  return buffers;
}

}  // namespace

Surface::Surface(Display* display, Kind kind, const Config& config, Drawable shown_in, int width,
                 int height)
    : display_(display),
      kind_(kind),
      config_(config),
      shown_in_(shown_in),
      visual_(kind == Kind::kWindow ? visual_of(display, shown_in).value_or(config.visual)
                                    : config.visual),
      buffers_(new_buffers(kind, config, width, height)) {}

void Surface::follow_window() {
  if (kind_ != Kind::kWindow || shown_in_ == None) return;
  const std::optional<Geometry> size = geometry_of(display_, shown_in_);
  if (size && (size->width != buffers_->width() || size->height != buffers_->height())) {
    buffers_->resize(size->width, size->height);
    if (auto* trace = recording()) trace->resize_drawable(*buffers_, {size->width, size->height});
  }
}

void Surface::present() {
  if (buffers_->double_buffered()) {
    show(end_frame(*buffers_));
  } else {
    show_front_drawing();
  }
  follow_window();
}

void Surface::terminate_frame() { show(end_frame(*buffers_, false)); }

void Surface::show_front_drawing() {
  if (!buffers_->take_front_damage()) return;
  // With no back buffer there is no swap, and a flush is the nearest thing to the end of a frame.
  if (!buffers_->double_buffered()) {
    show(end_frame(*buffers_));
  } else if (shown_in_ != None) {
    show(peek_at_front(*buffers_));
  }
}

void Surface::show(std::span<const uint8_t> rgba) {
  if (shown_in_ == None) return;
  std::optional<Geometry> size = geometry_of(display_, shown_in_);
  if (!size) return;
  size->width = buffers_->width();
  size->height = buffers_->height();
  put_pixels(display_, shown_in_, visual_, *size, rgba);
}

std::shared_ptr<Surface> surface_of(Display* display, GLXDrawable drawable) {
  Surfaces& surfaces = surfaces_on(display);
  if (const auto found = surfaces.find(drawable); found != surfaces.end()) return found->second;
  for (const auto& [id, surface] : surfaces) {
    if (surface->kind() == Kind::kWindow && surface->shown_in() == drawable) return surface;
  }

  forget_dead_windows(display);
  const std::optional<Geometry> size = geometry_of(display, drawable);
  const std::optional<VisualID> visual = visual_of(display, drawable);
  if (!size || !visual) throw ProtocolError(display, GlxError::kBadDrawable, drawable);
  const Config* config = find_config(display, size->screen, *visual);
  if (config == nullptr) throw ProtocolError(display, BadMatch, drawable);
  return surfaces[drawable] = std::make_shared<Surface>(display, Kind::kWindow, *config, drawable,
                                                        size->width, size->height);
}

GLXWindow create_window(Display* display, GLXFBConfig config, Window window, const int* /*list*/) {
  const std::optional<Geometry> size = geometry_of(display, window);
  const std::optional<VisualID> visual = visual_of(display, window);
  if (!size || !visual) throw ProtocolError(display, BadWindow, window);
  if (find_config(display, size->screen, *visual) == nullptr) {
    throw ProtocolError(display, BadMatch, window);
  }
  return add(display, Kind::kWindow, config_of(display, config), window, size->width, size->height);
}

GLXPixmap create_pixmap(Display* display, GLXFBConfig config, Pixmap pixmap, const int* /*list*/) {
  return add_pixmap(display, config_of(display, config), pixmap);
}

GLXPixmap create_glx_pixmap(Display* display, XVisualInfo* visual, Pixmap pixmap) {
  return add_pixmap(display, config_of(display, visual), pixmap);
}

GLXPbuffer create_pbuffer(Display* display, GLXFBConfig config, const int* list) {
  const int width = listed_value(list, GLX_PBUFFER_WIDTH, 0);
  const int height = listed_value(list, GLX_PBUFFER_HEIGHT, 0);
  if (std::min(width, height) < 0) throw ProtocolError(display, BadValue);
  if (std::max(width, height) > kMaxPbufferSide &&
      listed_value(list, GLX_LARGEST_PBUFFER, False) == False) {
    throw ProtocolError(display, BadAlloc);
  }
  return add(display, Kind::kPbuffer, config_of(display, config), None,
             std::min(width, kMaxPbufferSide), std::min(height, kMaxPbufferSide));
}

void destroy_window(Display* display, GLXWindow window) {
  destroy(display, window, Kind::kWindow, GlxError::kBadWindow);
}

void destroy_pixmap(Display* display, GLXPixmap pixmap) {
  destroy(display, pixmap, Kind::kPixmap, GlxError::kBadPixmap);
}

void destroy_pbuffer(Display* display, GLXPbuffer pbuffer) {
  destroy(display, pbuffer, Kind::kPbuffer, GlxError::kBadPbuffer);
}

void query_drawable(Display* display, GLXDrawable drawable, int name, unsigned* value) {
  const std::shared_ptr<Surface> surface = surface_of(display, drawable);
  surface->follow_window();
  switch (name) {
    case GLX_WIDTH: *value = surface->buffers()->width(); break;
    case GLX_HEIGHT: *value = surface->buffers()->height(); break;
    case GLX_FBCONFIG_ID: *value = surface->config().id(); break;
    case GLX_SCREEN: *value = surface->config().screen; break;
    case GLX_PRESERVED_CONTENTS: *value = True; break;
    case GLX_LARGEST_PBUFFER: *value = False; break;
    case GLX_EVENT_MASK: *value = surface->event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = surface->swap_interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = kMaxSwapInterval; break;
    default: break;
  }
}

// Buffers are never clobbered, so there is no event to send.
void select_event(Display* display, GLXDrawable drawable, unsigned long mask) {
  surface_of(display, drawable)->event_mask = mask;
}

void get_selected_event(Display* display, GLXDrawable drawable, unsigned long* mask) {
  *mask = surface_of(display, drawable)->event_mask;
}

void swap_buffers(Display* display, GLXDrawable drawable) {
  surface_of(display, drawable)->present();
}

void swap_interval_ext(Display* display, GLXDrawable drawable, int interval) {
  if (interval < 0) throw ProtocolError(display, BadValue, interval);
  surface_of(display, drawable)->swap_interval = std::min<unsigned>(interval, kMaxSwapInterval);
}

}  // namespace texsim::glx
