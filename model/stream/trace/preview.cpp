#include "texsim/stream/trace/preview.hpp"

#include <utility>

#include "texsim/gl/constants.hpp"
#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/stream/trace/limits.hpp"
#include "texsim/stream/trace/visual_attributes.hpp"
#include "texsim/stream/trace/window_calls.hpp"

namespace texsim::stream::trace {
namespace {

// Follows which window the answers of glGet are about.
class Answers {
 public:
  explicit Answers(Preview& preview) : preview_(preview) {}

  void observe(const Call& call) {
    const std::string& name = call.function->name;
    if (threads_.size() >= kMaxVisuals || preview_.told.size() >= kMaxVisuals) return;
    if (binds_window(name)) threads_[call.thread].bound_by = call.number;
    const auto found = threads_.find(call.thread);
    if (found == threads_.end()) return;
    Thread& thread = found->second;
    if (name.starts_with("glBindFramebuffer") && call.integer(0) != GL_READ_FRAMEBUFFER) {
      thread.off_screen = call.integer(1) != 0;
    }
    const std::optional<Visual> answer = told_by_gl(call);
    if (answer && !thread.off_screen) preview_.told[thread.bound_by].learn(*answer);
  }

 private:
  struct Thread {
    std::uint64_t bound_by = 0;
    bool off_screen = false;
  };

  static bool binds_window(std::string_view name) {
    if (name.starts_with("CGL")) return name == "CGLSetCurrentContext" || name == "CGLSetSurface";
    return name.size() > 3 && name.substr(3).starts_with("Make") && find_window_call(name);
  }

  Preview& preview_;
  std::map<std::uint64_t, Thread> threads_;
};

}  // namespace

Preview preview(Source source) {
  Preview result;
  result.marks_frames = false;
  Answers answers(result);
  try {
    Reader reader(std::move(source));
    for (Call call; !result.swaps && reader.next(call); io::throw_if_interrupted()) {
      const std::string& name = call.function->name;
      answers.observe(call);
      result.swaps = is_swap(name);
      result.marks_frames = result.marks_frames || result.swaps || name == kFrameTerminator ||
                            (name == "glDrawBuffer" && call.integer(0) == GL_BACK);
    }
  } catch (const io::InputError&) {
    // The replay reports the damage when it gets there.
  }
  return result;
}

}  // namespace texsim::stream::trace
