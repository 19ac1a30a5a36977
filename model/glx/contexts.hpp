#pragma once

#include <memory>

#include "surfaces.hpp"
#include "texsim/gl/context.hpp"

namespace texsim::glx {

struct Context {
  Context(const Config& its_config, Context* share);
  ~Context();

  void follow_windows() const;
  void show_front_drawing() const;

  const Config& config;
  gl::Context gl;
  // Set while the context is current in some thread.
  Display* display = nullptr;
  std::shared_ptr<Surface> draw;
  std::shared_ptr<Surface> read;
};

// This thread's; null if it has none.
Context* current_context();

GLXContext create_context(Display* display, XVisualInfo* visual, GLXContext share, Bool direct);
GLXContext create_new_context(Display* display, GLXFBConfig config, int render_type,
                              GLXContext share, Bool direct);
GLXContext create_context_attribs(Display* display, GLXFBConfig config, GLXContext share,
                                  Bool direct, const int* list);
void destroy_context(Display* display, GLXContext handle);
void copy_context(Display* display, GLXContext from, GLXContext to, unsigned long mask);
Bool is_direct(Display* display, GLXContext handle);
int query_context(Display* display, GLXContext handle, int name, int* value);
Bool make_current(Display* display, GLXDrawable drawable, GLXContext handle);
Bool make_context_current(Display* display, GLXDrawable draw, GLXDrawable read, GLXContext handle);
void wait_gl();
void wait_x();
int swap_interval_sgi(int interval);
int swap_interval_mesa(unsigned interval);
int get_swap_interval_mesa();

}  // namespace texsim::glx
