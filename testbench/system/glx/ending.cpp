// Draws three frames of 64 fragments each, then ends in the way that its argument names.
#include <GL/glx.h>
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {

int egl_works() {
  void* egl = dlopen("libEGL.so.1", RTLD_NOW);
  if (egl == nullptr) return 0;
  const auto get_display = reinterpret_cast<void* (*)(void*)>(dlsym(egl, "eglGetDisplay"));
  const auto start = reinterpret_cast<int (*)(void*, int*, int*)>(dlsym(egl, "eglInitialize"));
  return start(get_display(nullptr), nullptr, nullptr);
}

void draw_frame(Display* display, Window window) {
  glRectf(-1, -1, 1, 1);
  glXSwapBuffers(display, window);
}

void draw_while_exiting() {
  GLubyte pixel[4] = {};
  glColor3ub(77, 0, 0);
  glRectf(-1, -1, 1, 1);
  glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
  _exit(pixel[0]);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view how = argc > 1 ? argv[1] : "";
  if (how == "egl") return egl_works();

  // Registered before the library is loaded, so it runs after the library's own handler.
  if (how == "late") std::atexit(draw_while_exiting);

  Display* display = XOpenDisplay(nullptr);
  int wishes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
  XVisualInfo* visual = glXChooseVisual(display, 0, wishes);
  if (visual == nullptr) return 9;
  const Window window =
      XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 8, 8, 0, 0, 0);
  if (glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True)) == False) {
    return 9;
  }
  if (how == "handler") std::signal(SIGTERM, [](int) { std::exit(5); });  // NOLINT: as games do
  if (how == "unswapped") {
    glRectf(-1, -1, 1, 1);
    return 0;
  }
  for (int frame = 0; frame < 3; ++frame) {
    if (how == "fork" && fork() == 0) return 0;
    wait(nullptr);
    if (how == "shader") {
      const auto* name = reinterpret_cast<const GLubyte*>("glDispatchCompute");
      reinterpret_cast<PFNGLDISPATCHCOMPUTEPROC>(glXGetProcAddress(name))(1, 1, 1);
    }
    draw_frame(display, window);
  }
  std::puts(reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
  std::fflush(stdout);

  if (how == "fail") return 7;
  if (how == "kill") std::raise(SIGKILL);
  while (how == "wait") pause();
  while (how == "draw" || how == "handler") draw_frame(display, window);
}
