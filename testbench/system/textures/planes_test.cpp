// Windows that lack alpha, depth or stencil planes (OpenGL 1.5, sections 4.1.5 to 4.1.8 and 4.3).
#include <gtest/gtest.h>

#include "support/gl_rig.hpp"

namespace texsim::test {
namespace {

int integer(GlRig& gl, gl::GLenum name) {
  std::vector<int32_t> result = {-1};
  gl("glGetIntegerv", name, result);
  return result[0];
}

TEST(Planes, WithoutAlphaTheDestinationIsOpaque) {
  const std::pair<gl::GLenum, int> cases[] = {
      {GL_DST_ALPHA, 200}, {GL_ONE_MINUS_DST_ALPHA, 0}, {GL_SRC_ALPHA_SATURATE, 0}};
  for (const auto& [factor, red] : cases) {
    GlRig gl;
    gl.context.draw_drawable()->set_planes({.alpha = false});
    gl("glEnable", GL_BLEND);
    gl("glBlendFunc", factor, GL_ZERO);
    gl("glColor4ub", 200, 0, 0, 100);
    // Before the first read, and after it.
    for (int i = 0; i < 2; ++i) {
      gl("glClear", GL_COLOR_BUFFER_BIT);
      gl.fill();
      EXPECT_EQ(gl.pixel(), (Colour{red, 0, 0, 255}));
    }
    EXPECT_EQ(integer(gl, GL_ALPHA_BITS), 0);
  }
}

TEST(Planes, ACopyFromAWindowWithoutAlphaIsOpaque) {
  GlRig gl({}, 2);
  gl.context.draw_drawable()->set_planes({.alpha = false});
  gl("glColor4ub", 200, 0, 0, 0);
  gl("glRectf", -1, -1, 0, 0);
  gl("glEnable", GL_ALPHA_TEST);
  gl("glAlphaFunc", GL_GREATER, 0.5);
  gl("glWindowPos2i", 1, 1);
  gl("glCopyPixels", 0, 0, 1, 1, GL_COLOR);
  EXPECT_EQ(gl.pixel(1, 1), (Colour{200, 0, 0, 255}));
}

TEST(Planes, ATestOfPlanesThatAreNotThereAlwaysPasses) {
  GlRig gl;
  gl.context.draw_drawable()->set_planes({.depth = false, .stencil = false, .accumulation = false});
  gl("glEnable", GL_DEPTH_TEST);
  gl("glDepthFunc", GL_NEVER);
  gl("glEnable", GL_STENCIL_TEST);
  gl("glStencilFunc", GL_NEVER, 0, 255);
  gl.fill();
  EXPECT_EQ(gl.pixel(), (Colour{255, 255, 255, 255}));
  for (const gl::GLenum format : {GL_DEPTH_COMPONENT, GL_STENCIL_INDEX}) {
    gl("glReadPixels", 0, 0, 1, 1, format, GL_UNSIGNED_BYTE, Bytes(4));
    EXPECT_EQ(gl.error(), GL_INVALID_OPERATION);
    gl("glDrawPixels", 1, 1, format, GL_UNSIGNED_BYTE, Bytes(4));
    EXPECT_EQ(gl.error(), GL_INVALID_OPERATION);
  }
  gl("glAccum", GL_LOAD, 1);
  EXPECT_EQ(gl.error(), GL_INVALID_OPERATION);
  EXPECT_TRUE(gl.device.unsupported().empty());
}

TEST(Planes, ASixteenBitBoardSaysWhatItLacks) {
  config::BoardConfig board;
  board.framebuffer.colour_bits = board.framebuffer.depth_bits = 16;
  GlRig gl(board);
  for (const auto& [name, bits] : {std::pair(GL_RED_BITS, 5),
                                   {GL_GREEN_BITS, 6},
                                   {GL_ALPHA_BITS, 0},
                                   {GL_DEPTH_BITS, 16},
                                   {GL_STENCIL_BITS, 0}}) {
    EXPECT_EQ(integer(gl, name), bits);
  }
  gl("glEnable", GL_STENCIL_TEST);
  gl("glEnable", GL_BLEND);
  gl("glBlendFunc", GL_DST_ALPHA, GL_ZERO);
  gl.fill();
  EXPECT_EQ(gl.device.unsupported(), (gl::Counts{{"destination alpha, with 16-bit colour", 1},
                                                 {"the stencil test, with 16-bit depth", 1}}));
}

}  // namespace
}  // namespace texsim::test
