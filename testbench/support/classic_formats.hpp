#pragma once

#include <array>
#include <vector>

#include "texsim/gl/types.hpp"

namespace texsim::test {

struct ClassicFormat {
  gl::GLenum name;
  gl::GLenum base;
  std::array<int, 4> bits;  // luminance and intensity count as red
};

// OpenGL 1.1's internal formats, with the resolutions that their names state.
inline std::vector<ClassicFormat> classic_formats() {
  constexpr gl::GLenum kL = GL_LUMINANCE;
  constexpr gl::GLenum kLa = GL_LUMINANCE_ALPHA;
  // clang-format off
  return {
      {1, kL, {8}}, {2, kLa, {8, 0, 0, 8}}, {3, GL_RGB, {8, 8, 8}}, {4, GL_RGBA, {8, 8, 8, 8}},
      {GL_ALPHA, GL_ALPHA, {0, 0, 0, 8}}, {GL_ALPHA4, GL_ALPHA, {0, 0, 0, 4}},
      {GL_ALPHA8, GL_ALPHA, {0, 0, 0, 8}}, {GL_ALPHA12, GL_ALPHA, {0, 0, 0, 12}},
      {GL_ALPHA16, GL_ALPHA, {0, 0, 0, 16}},
      {kL, kL, {8}}, {GL_LUMINANCE4, kL, {4}}, {GL_LUMINANCE8, kL, {8}},
      {GL_LUMINANCE12, kL, {12}}, {GL_LUMINANCE16, kL, {16}},
      {kLa, kLa, {8, 0, 0, 8}}, {GL_LUMINANCE4_ALPHA4, kLa, {4, 0, 0, 4}},
      {GL_LUMINANCE6_ALPHA2, kLa, {6, 0, 0, 2}}, {GL_LUMINANCE8_ALPHA8, kLa, {8, 0, 0, 8}},
      {GL_LUMINANCE12_ALPHA4, kLa, {12, 0, 0, 4}}, {GL_LUMINANCE12_ALPHA12, kLa, {12, 0, 0, 12}},
      {GL_LUMINANCE16_ALPHA16, kLa, {16, 0, 0, 16}},
      {GL_INTENSITY, GL_INTENSITY, {8}}, {GL_INTENSITY4, GL_INTENSITY, {4}},
      {GL_INTENSITY8, GL_INTENSITY, {8}}, {GL_INTENSITY12, GL_INTENSITY, {12}},
      {GL_INTENSITY16, GL_INTENSITY, {16}},
      {GL_RGB, GL_RGB, {8, 8, 8}}, {GL_R3_G3_B2, GL_RGB, {3, 3, 2}}, {GL_RGB4, GL_RGB, {4, 4, 4}},
      {GL_RGB5, GL_RGB, {5, 5, 5}}, {GL_RGB8, GL_RGB, {8, 8, 8}}, {GL_RGB10, GL_RGB, {10, 10, 10}},
      {GL_RGB12, GL_RGB, {12, 12, 12}}, {GL_RGB16, GL_RGB, {16, 16, 16}},
      {GL_RGBA, GL_RGBA, {8, 8, 8, 8}}, {GL_RGBA2, GL_RGBA, {2, 2, 2, 2}},
      {GL_RGBA4, GL_RGBA, {4, 4, 4, 4}}, {GL_RGB5_A1, GL_RGBA, {5, 5, 5, 1}},
      {GL_RGBA8, GL_RGBA, {8, 8, 8, 8}}, {GL_RGB10_A2, GL_RGBA, {10, 10, 10, 2}},
      {GL_RGBA12, GL_RGBA, {12, 12, 12, 12}}, {GL_RGBA16, GL_RGBA, {16, 16, 16, 16}},
  };
  // clang-format on
}

}  // namespace texsim::test
