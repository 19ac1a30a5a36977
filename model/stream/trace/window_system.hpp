#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "texsim/gl/context.hpp"
#include "texsim/stream/stage.hpp"
#include "texsim/stream/trace/preview.hpp"
#include "texsim/stream/trace/visuals.hpp"

namespace texsim::stream::trace {

// Contexts, windows and the threads that they are current on, whichever API made them.
// Both kinds of object are created on first mention. Past a limit, it throws gl::Refusal.
class WindowSystem {
 public:
  WindowSystem(Stage& stage, const Preview& preview);

  // The other methods act for this thread.
  void select_thread(std::uint64_t thread) {
    if (thread != thread_number_) switch_thread(thread);
  }
  const std::shared_ptr<gl::Context>& current() const { return thread_->context; }

  void create_context(Handle context, Handle share);
  void destroy_context(Handle context);
  void share_objects(Handle owner, Handle joiner);
  void make_current(Handle draw, Handle read, Handle context);

  // CGL ties a window to a context, not to the thread.
  void attach(Handle context, Handle window);
  Handle attached(Handle context) const;

  void create_pbuffer(Handle pbuffer, std::int64_t width, std::int64_t height);
  void alias_window(Handle name, Handle window);
  void forget_window(Handle window);

  // No call of a capture gives a window's size, so it grows to hold each viewport.
  void fit_viewport(std::int64_t right, std::int64_t top);
  // A recording gives each new size, the width first.
  void tell_width(std::int64_t width) { told_width_ = width; }
  void tell_height(Handle window, std::int64_t height);

  Visuals& visuals() { return visuals_; }
  // Gives this thread's windows the planes of their visuals, with what GL has said of the one that
  // is drawn to.
  void update_planes(const Visual& told = {});
  // The program is about to rely on those planes.
  void note_use(Visual::Trait planes, std::string_view name);

  // An unknown window stands for the current one.
  void swap(Handle window);
  // Ends a frame without a swap.
  void terminate_frame();
  // Ends a frame of a single-buffered program, if it has drawn since the last.
  void flush();
  void finish();

  // Where the capture left something to be guessed.
  const std::set<std::string>& warnings() const { return warnings_; }

 private:
  struct Window {
    std::shared_ptr<gl::Drawable> drawable;
    bool fixed_size = false;
    bool sized = false;
    bool shown = false;
    Visuals::Key key = {};
    Visual told = {};  // by GL
    bool limits_named = false;
  };
  struct Thread {
    std::shared_ptr<gl::Context> context;
    std::shared_ptr<Window> draw;
    std::shared_ptr<Window> read;
    bool operator==(const Thread&) const = default;
  };

  void switch_thread(std::uint64_t thread);
  std::shared_ptr<gl::Context> context(Handle handle);
  std::shared_ptr<Window> window(Handle handle, Handle context = 0);
  std::shared_ptr<Window> add_window(Handle handle, Size size, bool fixed_size, Handle context = 0);
  Visual visual_of(const Window& window) const;
  void update_planes(Window& window);
  void reserve_pixels(std::int64_t more);
  void end_frame(Window& window, bool swap = true);
  void flush(const Thread& thread);

  Stage& stage_;
  const Preview& preview_;
  Visuals visuals_;
  std::map<Handle, std::shared_ptr<gl::Context>> contexts_;
  std::map<Handle, std::shared_ptr<Window>> windows_;
  std::map<Handle, Handle> attached_;
  // A context keeps a drawable alive after its handle has gone.
  std::vector<std::weak_ptr<gl::Drawable>> drawables_;
  std::map<std::uint64_t, Thread> threads_;
  std::uint64_t thread_number_ = 0;
  Thread* thread_;
  std::weak_ptr<Window> last_drawn_;
  std::int64_t told_width_ = 0;
  std::set<std::string> warnings_;
};

}  // namespace texsim::stream::trace
