#pragma once

#include <array>

#include "play.hpp"
#include "support/trace_writer.hpp"
#include "texsim/stream/trace/trace_player.hpp"

// Builds a trace call by call, and replays it with no board.
namespace texsim::test::trace {

inline const Value kDisplay = pointer(0xD15);

inline Playback play(const Bytes& file, Playback::Probe probe = {},
                     const stream::Options& options = {}, std::size_t frame_limit = 1000) {
  const auto player = stream::trace::make_player(
      [&] { return stream::trace::Source::memory("t.trace", file); }, options);
  return Playback(*player, std::move(probe), frame_limit);
}

inline Playback play(const Writer& writer, Playback::Probe probe = {},
                     const stream::Options& options = {}) {
  return play(as_snappy(writer.stream()), std::move(probe), options);
}

template <std::size_t Count = 1>
std::array<float, Count> get(gl::Context& gl, int name) {
  std::array<float, Count> values{};
  gl.call("glGetFloatv", {name, gl::Value::range(values.data(), sizeof values)});
  return values;
}

inline void mark(Writer& writer) { writer.call("glDepthRange", {0, 1}); }

inline Writer glx_window(int width = 64, int height = 48) {
  Writer writer;
  writer.call("glXCreateContext", {kDisplay, null(), null(), 1}, pointer(1));
  writer.call("glXMakeCurrent", {kDisplay, 100, pointer(1)}, 1);
  return writer.call("glViewport", {0, 0, width, height});
}

inline void swap(Writer& writer) { writer.call("glXSwapBuffers", {kDisplay, 100}); }

}  // namespace texsim::test::trace
