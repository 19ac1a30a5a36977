#pragma once

#include <X11/Xlib.h>

namespace texsim::glx {

// GLX's own errors, counted from the extension's first.
enum class GlxError {
  kBadContext = 0,
  kBadDrawable = 2,
  kBadPixmap = 3,
  kBadFbConfig = 9,
  kBadPbuffer = 10,
  kBadWindow = 12,
  kBadProfile = 13,
};

// Thrown by a GLX function, and delivered to the program's X error handler once the board is free.
class ProtocolError {
 public:
  ProtocolError(Display* display, int core_error, XID resource = 0)
      : display_(display), code_(core_error), resource_(resource) {}
  ProtocolError(Display* display, GlxError error, XID resource = 0)
      : display_(display), code_(static_cast<int>(error)), resource_(resource), from_glx_(true) {}

  void deliver(int request) const;

 private:
  Display* display_;
  int code_;
  XID resource_;
  bool from_glx_ = false;
};

}  // namespace texsim::glx
