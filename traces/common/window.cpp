#include "common/window.hpp"

#include <GL/gl.h>
#include <GL/glx.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

namespace scene {
namespace {

int frame_count() {
  const char* const asked = std::getenv("SCENE_FRAMES");
  const int frames = asked != nullptr ? std::atoi(asked) : kFrames;
  if (frames < 2) throw std::runtime_error("SCENE_FRAMES must be a number, and 2 at least");
  return frames;
}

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
  const int frames = frame_count();
  for (int frame = 0; frame < frames; ++frame) {
    draw(static_cast<float>(frame) / static_cast<float>(frames - 1));
    glXSwapBuffers(display, window);
  }
  XCloseDisplay(display);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

}  // namespace scene
