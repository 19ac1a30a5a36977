#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <type_traits>
#include <vector>

#include "texsim/gl/context.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/sim/simulator.hpp"

namespace texsim::test {

using Bytes = std::vector<uint8_t>;
using Colour = std::array<int, 4>;

// A GL context on a simulated board, with a square window. Calls go by name: gl("glEnable", ...).
class GlRig {
 public:
  explicit GlRig(const config::BoardConfig& board = {}, int side = 1)
      : simulator(board, options()),
        device(simulator.driver(), board),
        context(device),
        side_(side) {
    const auto window = std::make_shared<gl::Drawable>(device, side, side);
    context.bind(window, window);
  }

  template <typename... Arguments>
  int64_t operator()(std::string_view name, Arguments&&... arguments) {
    return context.call(name, {value(arguments)...}).integer();
  }

  gl::GLenum error() { return (*this)("glGetError"); }

  int level_parameter(gl::GLenum target, int level, gl::GLenum name) {
    std::vector<int32_t> result = {-1};
    (*this)("glGetTexLevelParameteriv", target, level, name, result);
    return result[0];
  }

  void fill() { (*this)("glRectf", -1, -1, 1, 1); }

  // Draws the whole texture over the whole window.
  void draw_texture() {
    (*this)("glBegin", GL_QUADS);
    for (const auto [s, t] : {std::array{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
      (*this)("glMultiTexCoord2f", GL_TEXTURE0, s, t);
      (*this)("glMultiTexCoord2f", GL_TEXTURE1, s, t);
      (*this)("glVertex2f", 2 * s - 1, 2 * t - 1);
    }
    (*this)("glEnd");
  }

  Bytes picture() {
    Bytes bytes(static_cast<size_t>(4) * side_ * side_);
    (*this)("glReadPixels", 0, 0, side_, side_, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return bytes;
  }

  Colour pixel(int x = 0, int y = 0) {
    Bytes bytes(4);
    (*this)("glReadPixels", x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return {bytes[0], bytes[1], bytes[2], bytes[3]};
  }

  void end_frame() { context.draw_drawable()->swap(); }

  sim::Simulator simulator;
  gl::Device device;
  gl::Context context;

 private:
  static sim::Options options() {
    sim::Options options;
    options.threads = 1;
    return options;
  }

  // A vector is bounded memory, so a call that reads past its end throws.
  template <typename T>
  static gl::Value value(const T& argument) {
    if constexpr (std::is_null_pointer_v<T>) {
      return gl::Value::range(nullptr, 0);
    } else if constexpr (std::is_arithmetic_v<T>) {
      return argument;
    } else {
      return gl::Value::range(argument.data(), argument.size() * sizeof argument[0]);
    }
  }

  int side_;
};

}  // namespace texsim::test
