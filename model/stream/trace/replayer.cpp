#include "texsim/stream/trace/replayer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/io/text.hpp"
#include "texsim/stream/trace/harmless_calls.hpp"
#include "texsim/stream/trace/limits.hpp"
#include "texsim/stream/trace/recording_marks.hpp"
#include "texsim/stream/trace/visual_attributes.hpp"

namespace texsim::stream::trace {
namespace {

// Found anywhere in the name of a function or an interface.
constexpr std::string_view kDirect3dMarks[] = {"Direct3D", "DirectDraw", "D3D", "DXGI", "D2D1"};

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string describe(const Call& call) {
  return fmt::format("call {} ({})", call.number, io::printable(call.function->name));
}

}  // namespace

Replayer::Replayer(Stage& stage, std::string file, Preview preview)
    : stage_(stage),
      file_(std::move(file)),
      preview_(std::move(preview)),
      windows_(stage, preview_) {
  stage.device().set_replaying_capture(!preview_.recording);
}

Replayer::~Replayer() {
  if (preview_.recording) stage_.device().abandon_surfaces();
}

void Replayer::replay(const Call& call) {
  if (call.function->index >= routes_.size()) routes_.resize(call.function->index + 1);
  Route& route = routes_[call.function->index];
  if (route.handler == nullptr) route = route_for(call.function->name);
  try {
    windows_.select_thread(call.thread);
    if (route.function == nullptr || windows_.current()) {
      (this->*route.handler)(route, call);
    } else if (calls_without_context_++ == 0) {
      first_without_context_ = describe(call);
    }
  } catch (const gl::Refusal& refusal) {
    stage_.refuse(refusal, fmt::format("{}: {}", file_, describe(call)));
  }
}

void Replayer::add_warnings() const {
  std::vector<std::string>& warnings = stage_.result().warnings;
  if (calls_without_context_ > 0) {
    warnings.push_back(fmt::format("{}: GL calls with no current context were skipped: {}, from {}",
                                   file_, calls_without_context_, first_without_context_));
  }
  for (const std::string& warning : windows_.warnings()) {
    warnings.push_back(fmt::format("{}: {}", file_, warning));
  }
}

Replayer::Route Replayer::route_for(std::string_view name) const {
  if (const WindowCall action = find_window_call(name)) {
    return {.handler = &Replayer::on_window_call,
            .window_call = action,
            .visual_call = find_visual_call(name)};
  }
  if (preview_.recording && name == "glStringMarkerGREMEDY") return {&Replayer::on_marker};
  if (const gl::Function* function = gl::find_function(name)) {
    const Handler handler = handler_for(*function);
    if (handler == &Replayer::on_ignored || handler == &Replayer::on_get) return {handler};
    return {.handler = handler,
            .function = function,
            .keeps_pointer = contains(name, "Pointer") || name == "glInterleavedArrays"};
  }
  if (name == "memcpy") return {&Replayer::on_memcpy};
  if (name == "malloc") return {&Replayer::on_malloc};
  if (name == "free") return {&Replayer::on_ignored};
  const bool direct3d = std::any_of(std::begin(kDirect3dMarks), std::end(kDirect3dMarks),
                                    [&](std::string_view mark) { return contains(name, mark); });
  return {direct3d ? &Replayer::on_direct3d : &Replayer::on_unknown};
}

Replayer::Handler Replayer::handler_for(const gl::Function& function) const {
  // A question can make the board wait or raise an error, as it did live.
  if (preview_.recording && function.is_query()) return &Replayer::on_gl;
  static constexpr std::pair<std::string_view, Handler> kSpecial[] = {
      {"glViewport", &Replayer::on_viewport},
      {"glBlitFramebuffer", &Replayer::on_blit},
      {"glFlush", &Replayer::on_flush},
      {"glFinish", &Replayer::on_flush},
      {"glEnable", &Replayer::on_enable},
      {"glAccum", &Replayer::on_accum},
      {"glGetBooleanv", &Replayer::on_get},
      {"glGetIntegerv", &Replayer::on_get},
      {"glGetFloatv", &Replayer::on_get},
      {"glGetDoublev", &Replayer::on_get},
      {"glMultiDrawElements", &Replayer::on_multi_draw_elements},
      // These queries can fill a pack buffer.
      {"glGetTexImage", &Replayer::on_gl},
      {"glGetCompressedTexImage", &Replayer::on_gl},
  };
  for (const auto& [name, handler] : kSpecial) {
    if (name == function.core().name) return handler;
  }
  const std::string_view name = function.name;
  if (name.starts_with("glMap") && contains(name, "Buffer")) return &Replayer::on_map;
  if (function.implemented() && !function.is_query()) return &Replayer::on_gl;
  if (is_harmless(function)) return &Replayer::on_ignored;
  return sets_generic_attribute(function) ? &Replayer::on_generic_attribute : &Replayer::on_gl;
}

gl::Value Replayer::forward(const Route& route, const Call& call) {
  return stage_.call(*windows_.current(), *route.function,
                     arguments_.convert(call, *route.function, route.keeps_pointer));
}

void Replayer::on_unknown(const Route&, const Call& call) {
  stage_.device().count_unsupported(io::printable(call.function->name));
}

void Replayer::on_direct3d(const Route&, const Call&) { throw gl::Refusal("Direct3D"); }

void Replayer::on_window_call(const Route& route, const Call& call) {
  if (route.visual_call != nullptr) route.visual_call(windows_.visuals(), call);
  route.window_call(windows_, call);
  const auto told = preview_.told.find(call.number);
  windows_.update_planes(told != preview_.told.end() ? told->second : Visual());
}

void Replayer::on_marker(const Route&, const Call& call) {
  const std::string_view text = call.blob(call.argument(1));
  if (text.starts_with(kUnsupportedMark)) {
    stage_.device().count_unsupported(io::printable(text.substr(kUnsupportedMark.size())));
  }
}

void Replayer::on_malloc(const Route&, const Call& call) {
  regions_.add_block(call.result.as_integer(), call.integer(0));
}

void Replayer::on_memcpy(const Route&, const Call& call) {
  const std::string_view bytes = call.blob(call.argument(1)).substr(0, call.integer(2));
  if (call.too_large) throw gl::Refusal(std::string(kTooLarge));
  if (bytes.empty() || regions_.write(call.integer(0), bytes)) return;
  stage_.device().count_unsupported(
      failed_map_ == nullptr
          ? "memcpy outside any mapping"
          : fmt::format("a write to a buffer since {} was not carried out", failed_map_->name));
}

void Replayer::on_get(const Route&, const Call& call) {
  const std::optional<Visual> told = told_by_gl(call);
  if (told && windows_.current() && !windows_.current()->framebuffer_object_bound()) {
    windows_.update_planes(*told);
  }
}

void Replayer::on_enable(const Route& route, const Call& call) {
  if (call.integer(0) == GL_DEPTH_TEST) windows_.note_use(Visual::kDepth, "depth");
  if (call.integer(0) == GL_STENCIL_TEST) windows_.note_use(Visual::kStencil, "stencil");
  forward(route, call);
}

void Replayer::on_accum(const Route& route, const Call& call) {
  windows_.note_use(Visual::kAccumulation, "accumulation");
  forward(route, call);
}

void Replayer::on_generic_attribute(const Route& route, const Call& call) {
  if (call.integer(0) == 0) forward(route, call);
}

void Replayer::on_viewport(const Route& route, const Call& call) {
  const auto field = [&](int i) {
    return std::int64_t{static_cast<std::int32_t>(call.integer(i))};
  };
  if (field(2) >= 0 && field(3) >= 0)
    windows_.fit_viewport(field(0) + field(2), field(1) + field(3));
  forward(route, call);
}

// A program that draws everything off screen never gives its window a viewport.
void Replayer::on_blit(const Route& route, const Call& call) {
  const auto far_edge = [&](int i) {
    return std::max<std::int32_t>(call.integer(i), call.integer(i + 2));
  };
  windows_.fit_viewport(far_edge(4), far_edge(5));
  forward(route, call);
}

void Replayer::on_flush(const Route& route, const Call& call) {
  forward(route, call);
  windows_.flush();
}

void Replayer::on_map(const Route& route, const Call& call) {
  const gl::Memory mapping = forward(route, call).memory();
  if (mapping.is_null() && call.result.as_integer() != 0) failed_map_ = route.function;
  regions_.add_mapping(call.result.as_integer(), mapping, windows_.current());
}

// Each list of indices is a blob with a size of its own, which an array of pointers would lose.
void Replayer::on_multi_draw_elements(const Route&, const Call& call) {
  static const gl::Function& kDrawElements = *gl::find_function("glDrawElements");
  const std::span<const Value> counts = call.array(call.argument(1));
  const std::span<const Value> indices = call.array(call.argument(3));
  const std::int64_t draws = call.integer(4);
  if (call.too_large) throw gl::Refusal(std::string(kTooLarge));
  if (draws < 0) return windows_.current()->error(GL_INVALID_VALUE);
  if (draws > std::ssize(counts) || draws > std::ssize(indices)) {
    throw gl::Refusal("a call with less data than it needs");
  }
  for (std::int64_t i = 0; i < draws; ++i) {
    const gl::Value arguments[] = {call.integer(0), scalar(counts[i]), call.integer(2),
                                   arguments_.pointer(call, indices[i])};
    stage_.call(*windows_.current(), kDrawElements, arguments);
  }
}

}  // namespace texsim::stream::trace
