#include "texsim/stream/record/recording.hpp"

#include <utility>

#include "texsim/stream/trace/glx_names.hpp"
#include "texsim/stream/trace/recording_marks.hpp"
#include "texsim/stream/trace/window_calls.hpp"

namespace texsim::stream::record {
namespace {

namespace glx = trace::glx_names;

const Argument kDisplay{"dpy", Pointer{1}};
constexpr std::int64_t kSuccess = 0;
constexpr std::int64_t kTrue = 1;

Pointer handle(const gl::Context* context) { return {reinterpret_cast<std::uintptr_t>(context)}; }

std::int64_t id(const gl::Drawable* drawable) {
  return drawable != nullptr ? std::int64_t{drawable->surface()} + 1 : 0;
}

// Valid as long as the numbers are.
Array integers(std::span<const int> numbers) {
  return {gl::Type::kInt, {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()}};
}

}  // namespace

Recording::Recording(gl::Device& device, const std::string& program, std::string path,
                     std::string part)
    : device_(device),
      file_(std::move(path), std::move(part)),
      writer_(file_,
              {{"process.name", program}, {std::string(trace::kRecordedOn), device.config().name}}),
      calls_(writer_) {
  device.set_observer(&calls_);
}

void Recording::create_context(const gl::Context& context, const gl::Context* share) {
  writer_.fake("glXCreateNewContext",
               {kDisplay,
                {"config", Pointer{0}},
                {"renderType", glx::kRgbaType},
                {"shareList", handle(share)},
                {"direct", kTrue}},
               handle(&context));
  never_bound_.insert(&context);
}

void Recording::destroy_context(const gl::Context& context) {
  writer_.fake("glXDestroyContext", {kDisplay, {"ctx", handle(&context)}});
  never_bound_.erase(&context);
}

void Recording::make_current(const gl::Context* context) {
  const gl::Drawable* draw = context != nullptr ? context->draw_drawable() : nullptr;
  const gl::Drawable* read = context != nullptr ? context->read_drawable() : nullptr;
  writer_.fake("glXMakeContextCurrent",
               {kDisplay, {"draw", id(draw)}, {"read", id(read)}, {"ctx", handle(context)}}, kTrue);
  if (draw == nullptr || never_bound_.erase(context) == 0) return;
  // GL's initial values, from which glretrace takes the window's size.
  for (const char* function : {"glViewport", "glScissor"}) {
    writer_.fake(function, {{"x", std::int64_t{0}},
                            {"y", std::int64_t{0}},
                            {"width", std::int64_t{draw->width()}},
                            {"height", std::int64_t{draw->height()}}});
  }
}

void Recording::create_drawable(const gl::Drawable& drawable, Size size, bool pbuffer) {
  const Argument config{"config", Pointer{1 + (drawable.has_alpha() ? 2U : 0U) +
                                          (drawable.double_buffered() ? 1U : 0U)}};
  for (const auto& [name, value] :
       {std::pair(glx::kAlphaSize, drawable.has_alpha() ? 8 : 0),
        std::pair(glx::kDoubleBuffer, int{drawable.double_buffered()})}) {
    writer_.fake("glXGetFBConfigAttrib",
                 {kDisplay, config, {"attribute", name}, {"value", integers({&value, 1})}},
                 kSuccess);
  }
  if (pbuffer) {
    const int list[] = {glx::kPbufferWidth, size.width, glx::kPbufferHeight, size.height, 0};
    writer_.fake("glXCreatePbuffer", {kDisplay, config, {"attribList", integers(list)}},
                 id(&drawable));
    return;
  }
  writer_.fake("glXCreateWindow",
               {kDisplay, config, {"win", id(&drawable)}, {"attribList", Pointer{0}}},
               id(&drawable));
  resize_drawable(drawable, size);
}

void Recording::resize_drawable(const gl::Drawable& drawable, Size size) {
  for (const auto& [name, value] :
       {std::pair(glx::kWidth, size.width), std::pair(glx::kHeight, size.height)}) {
    writer_.fake(
        "glXQueryDrawable",
        {kDisplay, {"draw", id(&drawable)}, {"attribute", name}, {"value", integers({&value, 1})}});
  }
}

void Recording::destroy_drawable(const gl::Drawable& drawable) {
  writer_.fake("glXDestroyWindow", {kDisplay, {"window", id(&drawable)}});
}

void Recording::end_frame(const gl::Drawable& drawable, bool swap) {
  if (swap) {
    const Argument arguments[] = {kDisplay, {"drawable", id(&drawable)}};
    writer_.call("glXSwapBuffers", arguments, {});
  } else {
    writer_.call(trace::kFrameTerminator, {}, {});
  }
  file_.flush();
}

}  // namespace texsim::stream::record
