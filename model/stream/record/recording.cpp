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

void write_create(Writer& writer, Pointer context, Pointer share) {
  writer.fake("glXCreateNewContext",
              {kDisplay,
               {"config", Pointer{0}},
               {"renderType", glx::kRgbaType},
               {"shareList", share},
               {"direct", kTrue}},
              context);
}

void write_destroy(Writer& writer, Pointer context) {
  writer.fake("glXDestroyContext", {kDisplay, {"ctx", context}});
}

void write_bind(Writer& writer, Pointer context, const gl::Drawable* draw,
                const gl::Drawable* read) {
  writer.fake("glXMakeContextCurrent",
              {kDisplay, {"draw", id(draw)}, {"read", id(read)}, {"ctx", context}}, kTrue);
}

// glretrace takes a window's size from a viewport. A spare context sets it, because Mesa would draw
// the first frame of that context at the size from before.
void write_size(Writer& writer, const gl::Drawable& drawable) {
  const Pointer spare{1};
  write_create(writer, spare, {0});
  write_bind(writer, spare, &drawable, &drawable);
  writer.fake("glViewport", {{"x", std::int64_t{0}},
                             {"y", std::int64_t{0}},
                             {"width", std::int64_t{drawable.width()}},
                             {"height", std::int64_t{drawable.height()}}});
  write_bind(writer, {0}, nullptr, nullptr);
  write_destroy(writer, spare);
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
  write_create(writer_, handle(&context), handle(share));
}

void Recording::destroy_context(const gl::Context& context) {
  write_destroy(writer_, handle(&context));
}

void Recording::make_current(const gl::Context* context) {
  const gl::Drawable* draw = context != nullptr ? context->draw_drawable() : nullptr;
  const gl::Drawable* read = context != nullptr ? context->read_drawable() : nullptr;
  if (draw != nullptr && sized_.insert(draw).second) write_size(writer_, *draw);
  write_bind(writer_, handle(context), draw, read);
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
  sized_.erase(&drawable);
  for (const auto& [name, value] :
       {std::pair(glx::kWidth, size.width), std::pair(glx::kHeight, size.height)}) {
    writer_.fake(
        "glXQueryDrawable",
        {kDisplay, {"draw", id(&drawable)}, {"attribute", name}, {"value", integers({&value, 1})}});
  }
}

void Recording::destroy_drawable(const gl::Drawable& drawable) {
  writer_.fake("glXDestroyWindow", {kDisplay, {"window", id(&drawable)}});
  sized_.erase(&drawable);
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
