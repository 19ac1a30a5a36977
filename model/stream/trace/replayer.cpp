#include "texsim/stream/trace/replayer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "texsim/io/text.hpp"
#include "texsim/stream/trace/harmless_calls.hpp"
#include "texsim/stream/trace/later_values.hpp"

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

Replayer::Replayer(Stage& stage, std::string file, bool double_buffered)
    : stage_(stage), file_(std::move(file)), windows_(stage, double_buffered) {
  stage.device().set_replaying_capture(true);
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
  if (windows_.guessed_size()) {
    warnings.push_back(fmt::format(
        "{}: a frame ended before any viewport gave the window's size; --size sets it", file_));
  }
}

Replayer::Route Replayer::route_for(std::string_view name) {
  if (const WindowCall action = find_window_call(name)) {
    return {.handler = &Replayer::on_window_call, .window_call = action};
  }
  if (const gl::Function* function = gl::find_function(name)) {
    const Handler handler = handler_for(*function);
    if (handler == &Replayer::on_ignored) return {handler};
    return {.handler = handler,
            .function = function,
            .keeps_pointer = contains(name, "Pointer") || name == "glInterleavedArrays",
            .later_values = later_values(*function)};
  }
  if (name == "memcpy") return {&Replayer::on_memcpy};
  if (name == "malloc") return {&Replayer::on_malloc};
  if (name == "free") return {&Replayer::on_ignored};
  const bool direct3d = std::any_of(std::begin(kDirect3dMarks), std::end(kDirect3dMarks),
                                    [&](std::string_view mark) { return contains(name, mark); });
  return {direct3d ? &Replayer::on_direct3d : &Replayer::on_unknown};
}

Replayer::Handler Replayer::handler_for(const gl::Function& function) {
  static constexpr std::pair<std::string_view, Handler> kSpecial[] = {
      {"glViewport", &Replayer::on_viewport},
      {"glFlush", &Replayer::on_flush},
      {"glFinish", &Replayer::on_flush},
      {"glMapBuffer", &Replayer::on_map},
      {"glMapBufferRange", &Replayer::on_map},
      {"glMultiDrawElements", &Replayer::on_multi_draw_elements},
      // These queries can fill a pack buffer.
      {"glGetTexImage", &Replayer::on_gl},
      {"glGetCompressedTexImage", &Replayer::on_gl},
  };
  for (const auto& [name, handler] : kSpecial) {
    if (name == function.core().name) return handler;
  }
  if (is_harmless(function)) return &Replayer::on_ignored;
  return sets_generic_attribute(function) ? &Replayer::on_generic_attribute : &Replayer::on_gl;
}

gl::Value Replayer::forward(const Route& route, const Call& call) {
  if (!route.later_values.empty()) count_later_values(route, call);
  return stage_.call(*windows_.current(), *route.function,
                     arguments_.convert(call, *route.function, route.keeps_pointer));
}

void Replayer::count_later_values(const Route& route, const Call& call) {
  // A width or an offset could equal one of them, so only an enumerant's place is looked at.
  const std::span parameters = route.function->parameters();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const std::string_view name = parameters[i].name;
    if (name != "type" && name != "internalformat" && !name.starts_with("param")) continue;
    const std::span<const Value> vector = call.array(call.argument(i));
    const std::int64_t value = scalar(vector.empty() ? call.argument(i) : vector[0]).integer();
    if (std::ranges::count(route.later_values, value) != 0) {
      stage_.device().count_unsupported(gl::enum_name(value));
    }
  }
}

void Replayer::on_unknown(const Route&, const Call& call) {
  stage_.device().count_unsupported(io::printable(call.function->name));
}

void Replayer::on_direct3d(const Route&, const Call&) { throw gl::Refusal("Direct3D"); }

void Replayer::on_window_call(const Route& route, const Call& call) {
  route.window_call(windows_, call);
}

void Replayer::on_malloc(const Route&, const Call& call) {
  regions_.add_block(call.result.as_integer(), call.integer(0));
}

void Replayer::on_memcpy(const Route&, const Call& call) {
  const std::string_view bytes = call.blob(call.argument(1)).substr(0, call.integer(2));
  if (!bytes.empty() && !regions_.write(call.integer(0), bytes)) {
    stage_.device().count_unsupported("memcpy outside any mapping");
  }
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

void Replayer::on_flush(const Route& route, const Call& call) {
  forward(route, call);
  windows_.flush();
}

void Replayer::on_map(const Route& route, const Call& call) {
  const gl::Memory mapping = forward(route, call).memory();
  regions_.add_mapping(call.result.as_integer(), mapping, windows_.current());
}

// Each list of indices is a blob with a size of its own, which an array of pointers would lose.
void Replayer::on_multi_draw_elements(const Route&, const Call& call) {
  static const gl::Function& kDrawElements = *gl::find_function("glDrawElements");
  const std::span<const Value> counts = call.array(call.argument(1));
  const std::span<const Value> indices = call.array(call.argument(3));
  const std::int64_t draws = call.integer(4);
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
