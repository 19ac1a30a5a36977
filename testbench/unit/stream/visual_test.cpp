#include <gmock/gmock.h>

#include "replay_rig.hpp"

// The attributes are numbered as in glx.h, egl.h, wglext.h and CGLTypes.h.
namespace texsim::test::trace {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

// Such as "0 24 8", for the bits of alpha, depth and stencil at the first mark.
std::string planes(Writer writer) {
  std::string bits;
  mark(writer);
  const Playback playback = play(writer, [&](gl::Context& gl) {
    if (!bits.empty()) return;
    for (const int name : {GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS}) {
      bits += (bits.empty() ? "" : " ") + std::to_string(static_cast<int>(get(gl, name)[0]));
    }
  });
  return playback.error + bits + (playback.result.unsupported.count("multisampling") ? " MS" : "");
}

// A struct reads as an array of its members.
const Value kVisual = array({array({pointer(0x77), 33, 0, 24})});

Writer glx_bind(Writer writer) {
  writer.call("glXCreateContext", {kDisplay, kVisual, null(), 1}, pointer(1));
  return writer.call("glXMakeCurrent", {kDisplay, 100, pointer(1)}, 1);
}

Writer glx_asks(const std::vector<Value>& list) {
  return Writer().call("glXChooseVisual", {kDisplay, 0, array(list)}, kVisual);
}

TEST(Visuals, GlxGivesWhatWasAskedForAndNoMore) {
  EXPECT_EQ(planes(glx_bind(glx_asks({4, 5, 8, 8, 0}))), "0 0 0");
  EXPECT_EQ(planes(glx_bind(glx_asks({4, 5, 11, 1, 13, 1, 0}))), "8 0 8");
  EXPECT_EQ(planes(glx_bind(glx_asks({4, 2, 32, 12, 16, 0}))), "8 24 0");
  EXPECT_EQ(planes(glx_bind(glx_asks({4, 100000, 1, 100001, 4, 0}))), "0 0 0 MS");
  EXPECT_EQ(planes(glx_bind(Writer())), "8 24 8");
}

TEST(Visuals, WhatAProgramWasToldOutweighsWhatItLeftOut) {
  Writer writer = glx_asks({4, 5, 0});
  writer.call("glXGetConfig", {kDisplay, kVisual, 12, array({24})}, 0);
  writer.call("glXGetConfig", {kDisplay, kVisual, 11, array({8})}, 2);  // GLX_BAD_ATTRIBUTE
  EXPECT_EQ(planes(glx_bind(writer)), "0 24 0");

  // An answer from GL reaches back to the start of the first frame.
  writer = glx_bind(glx_asks({4, 5, 0}));
  mark(writer);
  EXPECT_EQ(planes(writer.call("glGetIntegerv", {GL_STENCIL_BITS, array({8})})), "0 0 8");
}

TEST(Visuals, AnAnswerAboutAFramebufferObjectIsNotTheWindows) {
  Writer writer = glx_bind(glx_asks({4, 5, 0}));
  writer.call("glBindFramebuffer", {GL_FRAMEBUFFER, 1});
  writer.call("glGetIntegerv", {GL_ALPHA_BITS, array({8})});
  EXPECT_EQ(planes(writer.call("glBindFramebuffer", {GL_FRAMEBUFFER, 0})), "0 0 0");
}

TEST(Visuals, OnlyTheBestConfigurationIsPresumedToBeBare) {
  for (const auto& [config, bits] : {std::pair(7, "0 24 0"), {8, "8 24 8"}}) {
    Writer writer;
    writer.call("glXChooseFBConfig", {kDisplay, 0, array({12, 16, 0}), array({2})},
                array({pointer(7), pointer(8)}));
    writer.call("glXGetVisualFromFBConfig", {kDisplay, pointer(config)}, kVisual);
    EXPECT_EQ(planes(glx_bind(writer)), bits);
  }
}

TEST(Visuals, Egl) {
  Writer writer;
  writer.call("eglChooseConfig",
              {kDisplay, array({0x3025, 16, 0x3026, -1, 0x3031, 4, 0x3038}), array({pointer(7)}), 1,
               array({1})},
              1);
  writer.call("eglCreateWindowSurface", {kDisplay, pointer(7), 5, null()}, pointer(100));
  writer.call("eglMakeCurrent", {kDisplay, pointer(100), pointer(100), pointer(1)}, 1);
  EXPECT_EQ(planes(writer), "0 24 8 MS");
  writer.call("eglGetConfigAttrib", {kDisplay, pointer(7), 0x3026, array({0})}, 1);
  EXPECT_EQ(planes(writer), "0 24 0 MS");
}

Value descriptor(int alpha, int depth, int stencil) {
  std::vector<Value> members(26, 0);
  members[2] = 0x25;
  members[4] = 24;
  members[11] = alpha;
  members[18] = depth;
  members[19] = stencil;
  return array({array(members)});
}

Writer wgl_bind(Writer writer) {
  writer.call("wglSetPixelFormat", {pointer(100), 3, null()}, 1);
  writer.call("wglCreateContext", {pointer(100)}, pointer(1));
  // Another device context of the same window.
  return writer.call("wglMakeCurrent", {pointer(101), pointer(1)}, 1);
}

TEST(Visuals, Wgl) {
  Writer writer;
  writer.call("wglChoosePixelFormat", {pointer(100), descriptor(8, 16, 0)}, 3);
  EXPECT_EQ(planes(wgl_bind(writer)), "8 24 0");
  writer.call("wglDescribePixelFormat", {pointer(100), 3, 40, descriptor(0, 24, 8)}, 90);
  EXPECT_EQ(planes(wgl_bind(writer)), "0 24 8");

  writer = Writer().call(
      "wglChoosePixelFormatARB",
      {pointer(100), array({0x2022, 24, 0x2042, 2, 0}), null(), 1, array({3}), array({1})}, 1);
  writer.call("wglGetPixelFormatAttribivARB", {pointer(100), 3, 0, 1, array({0x201B}), array({8})},
              1);
  EXPECT_EQ(planes(wgl_bind(writer)), "8 24 0 MS");
}

TEST(Visuals, Cgl) {
  Writer writer;
  // Double-buffered and accelerated take no value, and a colour size of 12 is no depth size.
  writer.call("CGLChoosePixelFormat",
              {array({5, 73, 8, 12, 13, 8, 0}), array({pointer(7)}), array({1})}, 0);
  writer.call("CGLDescribePixelFormat", {pointer(7), 0, 11, array({8})}, 0);
  writer.call("CGLCreateContext", {pointer(7), null(), array({pointer(1)})}, 0);
  EXPECT_EQ(planes(writer.call("CGLSetCurrentContext", {pointer(1)}, 0)), "8 0 8");
}

TEST(Visuals, AGuessThatMattersIsReported) {
  Writer writer = glx_bind(glx_asks({4, 5, 12, 16, 0}));
  swap(writer.call("glViewport", {0, 0, 8, 8}).call("glEnable", {GL_DEPTH_TEST}));
  EXPECT_THAT(play(writer).result.warnings, IsEmpty());
  EXPECT_THAT(play(Writer(writer).call("glEnable", {GL_STENCIL_TEST})).result.warnings,
              ElementsAre(HasSubstr("stencil planes that it did not ask for")));
  EXPECT_THAT(play(writer.call("glGetIntegerv", {GL_ALPHA_BITS, array({8})})).result.warnings,
              ElementsAre(HasSubstr("before the capture gave its planes")));
}

TEST(Visuals, PlanesThatTheBoardLacksAreNoLateNews) {
  Writer writer = glx_bind(glx_asks({4, 5, 11, 8, 13, 8, 0}));
  swap(writer.call("glViewport", {0, 0, 8, 8}));
  const Bytes file = as_snappy(writer.stream());
  const auto player = stream::trace::make_player(
      [&] { return stream::trace::Source::memory("t.trace", file); }, {});
  config::BoardConfig narrow;
  narrow.framebuffer.colour_bits = narrow.framebuffer.depth_bits = 16;
  EXPECT_THAT(Playback(*player, {}, 2, narrow).result.warnings, IsEmpty());
}

TEST(Visuals, ASingleBufferedVisualStaysSoThoughItsProgramSwaps) {
  Writer writer = glx_bind(glx_asks({4, 0}));
  mark(writer);
  swap(writer);
  float draw_buffer = 0;
  play(writer, [&](gl::Context& gl) { draw_buffer = get(gl, GL_DRAW_BUFFER)[0]; });
  EXPECT_EQ(draw_buffer, GL_FRONT);
}

TEST(Visuals, AColourIndexVisualIsNamed) {
  EXPECT_THAT(play(glx_bind(glx_asks({5, 0}))).result.unsupported,
              ElementsAre(Pair("colour-index mode", 1)));
}

}  // namespace
}  // namespace texsim::test::trace
