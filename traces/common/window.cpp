#include "common/window.hpp"

#include <GL/gl.h>
#include <GL/glx.h>

#include <cstdio>
#include <stdexcept>

namespace scene {
namespace {

Window open_window(Display* display) {
  int attributes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, None};
  XVisualInfo* visual = glXChooseVisual(display, DefaultScreen(display), attributes);
  if (visual == nullptr) throw std::runtime_error("no double-buffered RGB visual");
  const Window root = DefaultRootWindow(display);
  XSetWindowAttributes settings{};
  settings.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
  const Window window = XCreateWindow(display, root, 0, 0, kWidth, kHeight, 0, visual->depth,
                                      InputOutput, visual->visual, CWColormap, &settings);
  XMapWindow(display, window);
  glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True));
  XFree(visual);
  return window;
}

}  // namespace

int show(const std::function<void()>& load, const std::function<void(float)>& draw) try {
  Display* display = XOpenDisplay(nullptr);
  if (display == nullptr) throw std::runtime_error("cannot open the X display");
  const Window window = open_window(display);
  glViewport(0, 0, kWidth, kHeight);
  load();
  for (int frame = 0; frame < kFrames; ++frame) {
    draw(static_cast<float>(frame) / (kFrames - 1));
    glXSwapBuffers(display, window);
  }
  XCloseDisplay(display);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

}  // namespace scene
