// The part of WindowSystem that gives each window the planes of its visual.
#include <fmt/core.h>

#include <utility>

#include "texsim/stream/trace/window_system.hpp"

namespace texsim::stream::trace {

void WindowSystem::update_planes(const Visual& told) {
  if (thread_->draw) {
    thread_->draw->told.learn(told);
    update_planes(*thread_->draw);
  }
  if (thread_->read) update_planes(*thread_->read);
}

void WindowSystem::note_use(Visual::Trait planes, std::string_view name) {
  if (!thread_->draw || current()->framebuffer_object_bound()) return;
  if (visual_of(*thread_->draw).lacks(planes, Visual::kPresumed)) {
    warnings_.insert(fmt::format(
        "the program uses {} planes that it did not ask for; its window is drawn without them",
        name));
  }
}

Visual WindowSystem::visual_of(const Window& window) const {
  Visual visual = visuals_.describe(window.key);
  visual.learn(window.told);
  return visual;
}

void WindowSystem::update_planes(Window& window) {
  const Visual visual = visual_of(window);
  // Planes that the board lacks change nothing.
  const gl::Planes before = window.drawable->planes();
  window.drawable->set_planes(visual.planes());
  if (window.shown && window.drawable->planes() != before) {
    warnings_.insert("a window's first frames were drawn before the capture gave its planes");
  }

  const bool indexed = visual.has(Visual::kColourIndex);
  if ((indexed || visual.multisampled()) && !std::exchange(window.limits_named, true)) {
    stage_.device().count_unsupported(indexed ? "colour-index mode" : "multisampling");
  }
}

}  // namespace texsim::stream::trace
