#pragma once

#include <GL/glx.h>

#include <optional>

// A screen has four configurations: single or double buffered, with or without alpha.
namespace texsim::glx {

// The longest side of a window or pixel buffer.
inline constexpr int kMaxPbufferSide = 4096;

struct Config {
  int screen;
  VisualID visual;
  bool double_buffered;
  bool has_alpha;

  int id() const { return 4 * screen + 2 * has_alpha + double_buffered + 1; }
  std::optional<int> attribute(int name) const;
};

// Both throw ProtocolError.
const Config& config_of(Display* display, GLXFBConfig handle);
const Config& config_of(Display* display, const XVisualInfo* visual);
// Null unless the visual is TrueColor.
const Config* find_config(Display* display, int screen, VisualID visual);

// The value of `name` in a list of pairs that ends with None. The list may be null.
int listed_value(const int* list, int name, int otherwise);

XVisualInfo* choose_visual(Display* display, int screen, int* list);
int get_config(Display* display, XVisualInfo* visual, int name, int* value);
GLXFBConfig* choose_fb_config(Display* display, int screen, const int* list, int* count);
GLXFBConfig* get_fb_configs(Display* display, int screen, int* count);
int get_fb_config_attrib(Display* display, GLXFBConfig handle, int name, int* value);
XVisualInfo* get_visual_from_fb_config(Display* display, GLXFBConfig handle);

}  // namespace texsim::glx
