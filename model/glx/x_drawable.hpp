#pragma once

#include <X11/Xlib.h>

#include <cstdint>
#include <optional>
#include <span>

// A program's window or pixmap. It may vanish at any time, which must not raise an X error.
namespace texsim::glx {

struct Geometry {
  int width;
  int height;
  int depth;
  int screen;
};

// Empty once the drawable is gone.
std::optional<Geometry> geometry_of(Display* display, Drawable drawable);
// Empty for anything but a window.
std::optional<VisualID> visual_of(Display* display, Window window);

// Shows RGBA8 pixels, bottom row first. `size` gives their shape and the drawable's depth.
void put_pixels(Display* display, Drawable drawable, VisualID visual, const Geometry& size,
                std::span<const uint8_t> rgba);

}  // namespace texsim::glx
