#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>

#include "texsim/gl/context.hpp"
#include "texsim/stream/stage.hpp"

namespace texsim::stream::trace {

// A recorded address or id. Zero is none.
using Handle = std::int64_t;

// Contexts, windows and the threads that they are current on, whichever API made them.
// Both kinds of object are created on first mention. Past a limit, it throws gl::Refusal.
class WindowSystem {
 public:
  WindowSystem(Stage& stage, bool double_buffered);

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

  // No call gives a window's size, so it grows to hold each viewport.
  void fit_viewport(std::int64_t right, std::int64_t top);

  // An unknown window stands for the current one.
  void swap(Handle window);
  // Ends a frame of a single-buffered program, if it has drawn since the last.
  void flush();
  void finish();

  // Whether a frame was shown in a window whose size nothing had given.
  bool guessed_size() const { return guessed_size_; }

 private:
  struct Window {
    std::shared_ptr<gl::Drawable> drawable;
    bool fixed_size = false;
    bool sized = false;
  };
  struct Thread {
    std::shared_ptr<gl::Context> context;
    std::shared_ptr<Window> draw;
    std::shared_ptr<Window> read;
    bool operator==(const Thread&) const = default;
  };

  void switch_thread(std::uint64_t thread);
  std::shared_ptr<gl::Context> context(Handle handle);
  std::shared_ptr<Window> window(Handle handle);
  std::shared_ptr<Window> add_window(Handle handle, Size size, bool fixed_size);
  void reserve_pixels(std::int64_t more);
  void end_frame(const Window& window);
  void flush(const Thread& thread);

  Stage& stage_;
  bool double_buffered_;
  std::map<Handle, std::shared_ptr<gl::Context>> contexts_;
  std::map<Handle, std::shared_ptr<Window>> windows_;
  std::map<Handle, Handle> attached_;
  // A context keeps a drawable alive after its handle has gone.
  std::vector<std::weak_ptr<gl::Drawable>> drawables_;
  std::map<std::uint64_t, Thread> threads_;
  std::uint64_t thread_number_ = 0;
  Thread* thread_;
  std::weak_ptr<Window> last_drawn_;
  bool guessed_size_ = false;
};

}  // namespace texsim::stream::trace
