// What framebuffer objects cost, and how they meet the board's keys. Figures are hand arithmetic.
#include <gtest/gtest.h>

#include "support/gl_rig.hpp"
#include "texsim/driver/driver.hpp"

namespace texsim::test {
namespace {

constexpr int kSide = 64;
constexpr int kPixels = kSide * kSide;

config::BoardConfig narrow_board() {
  config::BoardConfig board;
  board.framebuffer.memory = config::FramebufferMemory::kOwn;
  board.framebuffer.colour_bits = board.framebuffer.depth_bits = 16;
  return board;
}

void draw_into_texture(GlRig& gl, int side = kSide) {
  gl("glBindTexture", GL_TEXTURE_2D, 1);
  gl("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
  gl("glBindFramebuffer", GL_FRAMEBUFFER, 1);
  gl("glFramebufferTexture2D", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
  gl("glColor4ub", 12, 2, 250, 77);
  gl.fill();
}

void blit_to_window(GlRig& gl) {
  gl("glBindFramebuffer", GL_DRAW_FRAMEBUFFER, 0);
  gl("glBlitFramebuffer", 0, 0, kSide, kSide, 0, 0, kSide, kSide, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

TEST(FramebufferObject, KeepsItsBitsOnANarrowBoardAndIsDitheredIntoTheWindow) {
  GlRig gl(narrow_board(), kSide);
  draw_into_texture(gl);
  EXPECT_EQ(gl.pixel(), (Colour{12, 2, 250, 77}));
  blit_to_window(gl);
  gl("glBindFramebuffer", GL_FRAMEBUFFER, 0);
  const Bytes blitted = gl.picture();
  gl.fill();
  EXPECT_EQ(blitted, gl.picture());
  EXPECT_NE(gl.pixel(0, 0), gl.pixel(0, 3));
}

TEST(FramebufferObject, ABlitReadsFourBytesAPixelAndWritesTheWindowsTwo) {
  GlRig gl(narrow_board(), kSide);
  draw_into_texture(gl);
  gl.end_frame();
  const board::Counters before = gl.simulator.counters();
  EXPECT_EQ(before.memory.bytes_by_client.colour, 4 * kPixels);
  blit_to_window(gl);
  gl.end_frame();
  const board::Counters after = gl.simulator.counters();
  EXPECT_EQ(after.memory.bytes_by_client.colour, (4 + 4 + 2) * kPixels);
  EXPECT_GT(after.cycles - before.cycles, kPixels);
}

TEST(FramebufferObject, DrawingAgainInvalidatesTheCachedTexels) {
  constexpr int kSmall = 16;
  constexpr int kLines = kSmall * kSmall * 4 / 64;
  GlRig gl({}, kSmall);
  draw_into_texture(gl, kSmall);
  for (const int grey : {10, 20}) {
    gl("glBindFramebuffer", GL_FRAMEBUFFER, 1);
    gl("glDisable", GL_TEXTURE_2D);
    gl("glColor4ub", grey, grey, grey, grey);
    gl.fill();
    gl("glBindFramebuffer", GL_FRAMEBUFFER, 0);
    gl("glEnable", GL_TEXTURE_2D);
    gl("glColor3f", 1, 1, 1);
    gl.draw_texture();
    gl.draw_texture();
    EXPECT_EQ(gl.pixel(), (Colour{grey, grey, grey, grey}));
  }
  const board::Counters counters = gl.simulator.counters();
  EXPECT_EQ(counters.uploads.elements, 2 * kSmall * kSmall);
  EXPECT_EQ(counters.tmu[0].misses, 2 * kLines);
  EXPECT_EQ(counters.tmu[0].invalidations, kLines);
}

TEST(FramebufferObject, IsNeverScannedOut) {
  config::BoardConfig board = narrow_board();
  board.display.hz = 60;
  GlRig gl(board, kSide);
  draw_into_texture(gl, 1024);
  gl("glViewport", 0, 0, 1024, 1024);
  gl.fill();
  EXPECT_EQ(gl.simulator.counters().memory.bytes_by_client.display, 0);
}

TEST(FramebufferObject, IsNotScaledThoughTheWindowIs) {
  GlRig gl({}, kSide);
  gl.simulator.driver().commands().set_scale(2);
  gl.context.draw_drawable()->resize(kSide, kSide + 1);
  draw_into_texture(gl);
  EXPECT_EQ(gl.simulator.counters().fragments, kPixels);
  blit_to_window(gl);
  gl("glBindFramebuffer", GL_FRAMEBUFFER, 0);
  EXPECT_EQ(gl.pixel(kSide - 1, kSide - 1), (Colour{12, 2, 250, 77}));
  EXPECT_EQ(gl.pixel(kSide - 1, kSide), (Colour{0, 0, 0, 0}));
}

// The window leaves 124K. The 256K of colours stay on the host, and the indices take 64K.
TEST(Palette, ALevelOnTheHostDoesNotKeepAWindowFromGrowing) {
  config::BoardConfig board;
  board.framebuffer.memory = config::FramebufferMemory::kShared;
  board.memory.size = 1 << 20;
  board.driver.storage = config::StoragePolicy::kPalette;
  GlRig gl(board, 1);
  gl("glEnable", GL_TEXTURE_2D);
  gl("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE,
     Bytes(4 * 256 * 256, 99));
  gl.context.draw_drawable()->resize(256, 300);
  gl.fill();
  EXPECT_EQ(gl.pixel(), (Colour{99, 99, 99, 99}));
}

}  // namespace
}  // namespace texsim::test
