#include "texsim/stream/trace/window_system.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/gl/drawable.hpp"
#include "texsim/stream/windows.hpp"

namespace texsim::stream::trace {
namespace {

// As in glretrace, so that pictures line up with its own.
constexpr Size kFirstSize{32, 32};

void check_room(std::size_t count, std::size_t limit, std::string_view things) {
  if (count >= limit) throw gl::Refusal(fmt::format("more than {} {}", limit, things));
}

// One past the limit is kept, so that the drawable counts the cut.
int bounded_side(std::int64_t side) {
  return static_cast<int>(std::clamp<std::int64_t>(side, 1, kMaxWindowSide + 1));
}

std::int64_t area(int width, int height) {
  return std::int64_t{std::min(width, kMaxWindowSide)} * std::min(height, kMaxWindowSide);
}

}  // namespace

WindowSystem::WindowSystem(Stage& stage, const Preview& preview)
    : stage_(stage), preview_(preview), thread_(&threads_[0]) {}

void WindowSystem::switch_thread(std::uint64_t thread) {
  if (!threads_.contains(thread)) {
    check_room(threads_.size(), kMaxContexts + 1, "threads with a context");
  }
  // A thread with nothing current leaves nothing to remember.
  if (!thread_->context) threads_.erase(thread_number_);
  thread_ = &threads_[thread];
  thread_number_ = thread;
}

void WindowSystem::create_context(Handle context, Handle share) {
  if (context == 0) return;
  const auto shared = contexts_.find(share);
  const std::shared_ptr<gl::Context> owner = shared != contexts_.end() ? shared->second : nullptr;
  destroy_context(context);
  check_room(contexts_.size(), kMaxContexts, "contexts");
  contexts_[context] = std::make_shared<gl::Context>(stage_.device(), owner.get());
}

void WindowSystem::destroy_context(Handle context) {
  contexts_.erase(context);
  // A window that the context had for itself goes with it.
  if (attached_.erase(context) > 0) windows_.erase(context);
}

void WindowSystem::share_objects(Handle owner, Handle joiner) {
  if (owner != 0 && joiner != 0 && owner != joiner) {
    context(joiner)->share_objects_with(*context(owner));
  }
}

void WindowSystem::make_current(Handle draw, Handle read, Handle context) {
  Thread next;
  if (context != 0) {
    next = {this->context(context), window(draw, context),
            window(read != 0 ? read : draw, context)};
  }
  if (next == *thread_) return;
  flush();
  // As the live driver does, so that a window's memory is freed at the same point.
  if (preview_.recording && current()) current()->bind(nullptr, nullptr);
  *thread_ = next;
  if (!next.context) return;
  next.context->bind(next.draw ? next.draw->drawable : nullptr,
                     next.read ? next.read->drawable : nullptr);
  if (next.draw) last_drawn_ = next.draw;
}

void WindowSystem::attach(Handle context, Handle window) {
  if (context == 0) return;
  const bool is_current = this->context(context) == current();
  attached_[context] = window;
  if (is_current) make_current(window, window, context);
}

Handle WindowSystem::attached(Handle context) const {
  const auto found = attached_.find(context);
  return found != attached_.end() ? found->second : context;
}

void WindowSystem::create_pbuffer(Handle pbuffer, std::int64_t width, std::int64_t height) {
  if (pbuffer == 0) return;
  forget_window(pbuffer);
  add_window(pbuffer, {bounded_side(width), bounded_side(height)}, true);
}

void WindowSystem::alias_window(Handle name, Handle window) {
  if (name == 0 || window == 0) return;
  const std::shared_ptr<Window> target = this->window(window);
  check_room(windows_.size(), kMaxWindows, "windows");
  windows_[name] = target;
}

void WindowSystem::forget_window(Handle window) { windows_.erase(window); }

void WindowSystem::fit_viewport(std::int64_t right, std::int64_t top) {
  Window* window = thread_->draw.get();
  if (window == nullptr || window->fixed_size || right <= 0 || top <= 0) return;
  gl::Drawable& drawable = *window->drawable;
  const int width = std::max(drawable.width(), bounded_side(right));
  const int height = std::max(drawable.height(), bounded_side(top));
  const bool grows = width > drawable.width() || height > drawable.height();
  if ((window->sized && !grows) || current()->framebuffer_object_bound()) return;
  reserve_pixels(area(width, height) - area(drawable.width(), drawable.height()));
  drawable.resize(width, height);
  window->sized = true;
  current()->reset_scissor(drawable.width(), drawable.height());
}

void WindowSystem::tell_height(Handle window, std::int64_t height) {
  if (!preview_.recording || window == 0) return;
  const Size size{bounded_side(told_width_), bounded_side(height)};
  const auto known = windows_.find(window);
  if (known == windows_.end()) {
    add_window(window, stage_.options().size.value_or(size), true);
  } else if (!stage_.options().size) {
    gl::Drawable& drawable = *known->second->drawable;
    reserve_pixels(area(size.width, size.height) - area(drawable.width(), drawable.height()));
    drawable.resize(size.width, size.height);
  }
}

void WindowSystem::swap(Handle window) {
  if (const auto known = windows_.find(window); known != windows_.end()) {
    end_frame(*known->second);
  } else if (thread_->draw) {
    end_frame(*thread_->draw);
  } else if (window != 0) {
    end_frame(*this->window(window));
  }
}

void WindowSystem::terminate_frame() {
  if (!thread_->draw) return;
  // A program that never swaps, and leaves the front buffer alone, has its picture in the back.
  end_frame(*thread_->draw, !preview_.swaps && !thread_->draw->drawable->front_ever_drawn());
}

void WindowSystem::flush() { flush(*thread_); }

void WindowSystem::flush(const Thread& thread) {
  if (preview_.marks_frames || !thread.draw) return;
  if (thread.draw->drawable->take_front_damage()) end_frame(*thread.draw);
}

void WindowSystem::finish() {
  for (const auto& [number, thread] : threads_) flush(thread);
  // A program that named a back buffer and never swapped still has a picture to show.
  const std::shared_ptr<Window> last = last_drawn_.lock();
  if (preview_.marks_frames && stage_.result().frames == 0 && last) end_frame(*last);
}

void WindowSystem::end_frame(Window& window, bool swap) {
  if (!window.sized && !window.fixed_size) {
    warnings_.insert("a frame ended before any viewport gave the window's size; --size sets it");
  }
  window.shown = true;
  stage_.end_frame(*window.drawable, swap);
}

std::shared_ptr<gl::Context> WindowSystem::context(Handle handle) {
  if (!contexts_.contains(handle)) create_context(handle, 0);
  return contexts_.at(handle);
}

std::shared_ptr<WindowSystem::Window> WindowSystem::window(Handle handle, Handle context) {
  if (handle == 0) return nullptr;
  if (const auto known = windows_.find(handle); known != windows_.end()) {
    // X reuses the id of a window, with no call that a capture shows.
    Window& window = *known->second;
    const Visuals::Key key = visuals_.key_for(handle, context);
    if (key.handle != 0 && std::exchange(window.key, key) != key) {
      window.told = {};
      window.shown = window.limits_named = false;
    }
    return known->second;
  }
  const std::optional<Size>& given = stage_.options().size;
  return add_window(handle, given.value_or(kFirstSize), given.has_value(), context);
}

std::shared_ptr<WindowSystem::Window> WindowSystem::add_window(Handle handle, Size size,
                                                               bool fixed_size, Handle context) {
  check_room(windows_.size(), kMaxWindows, "windows");
  reserve_pixels(area(size.width, size.height));
  const Visuals::Key key = visuals_.key_for(handle, context);
  const bool double_buffered =
      preview_.marks_frames && !visuals_.describe(key).lacks(Visual::kBackBuffer, Visual::kKnown);
  const auto drawable =
      std::make_shared<gl::Drawable>(stage_.device(), size.width, size.height, double_buffered);
  drawables_.push_back(drawable);
  return windows_[handle] = std::make_shared<Window>(
             Window{.drawable = drawable, .fixed_size = fixed_size, .key = key});
}

void WindowSystem::reserve_pixels(std::int64_t more) {
  std::erase_if(drawables_, [](const auto& drawable) { return drawable.expired(); });
  for (const auto& weak : drawables_) {
    const std::shared_ptr<gl::Drawable> drawable = weak.lock();
    more += area(drawable->width(), drawable->height());
  }
  if (more > kMaxPixelsInAllWindows) {
    throw gl::Refusal(fmt::format("windows of more than {} pixels in all", kMaxPixelsInAllWindows));
  }
}

}  // namespace texsim::stream::trace
