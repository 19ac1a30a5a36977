#include <gmock/gmock.h>

#include <array>

#include "replay_rig.hpp"
#include "texsim/gl/buffer.hpp"

namespace texsim::test::trace {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

// The line width and whether list 5 exists tell one context and share group from another.
std::vector<std::pair<float, bool>> widths_and_lists(const Writer& writer) {
  std::vector<std::pair<float, bool>> seen;
  const Playback playback = play(writer, [&](gl::Context& gl) {
    seen.emplace_back(get(gl, GL_LINE_WIDTH)[0], gl.call("glIsList", {5}).integer() != 0);
  });
  EXPECT_THAT(playback.error, IsEmpty());
  EXPECT_THAT(playback.result.unsupported, IsEmpty());
  return seen;
}

struct Api {
  const char* name;
  void (*create)(Writer&, int context, int share);
  void (*bind)(Writer&, int context, bool succeeds);
  void (*swap)(Writer&, int context);
};

const Api kApis[] = {
    {"GLX",
     [](Writer& w, int context, int share) {
       w.call("glXCreateNewContext", {kDisplay, null(), 0, pointer(share), 1}, pointer(context));
     },
     [](Writer& w, int context, bool succeeds) {
       w.call("glXMakeContextCurrent", {kDisplay, 100, 100, pointer(context)}, succeeds);
     },
     [](Writer& w, int) { swap(w); }},
    {"EGL",
     [](Writer& w, int context, int share) {
       w.call("eglBindAPI", {0x30A2}, 1);
       w.call("eglCreateContext", {kDisplay, null(), pointer(share), null()}, pointer(context));
     },
     [](Writer& w, int context, bool succeeds) {
       w.call("eglMakeCurrent", {kDisplay, pointer(100), pointer(100), pointer(context)}, succeeds);
     },
     [](Writer& w, int) {
       w.call("eglSwapBuffers", {kDisplay, pointer(100)}, 1);
     }},
    {"WGL",
     [](Writer& w, int context, int share) {
       w.call("wglCreateContext", {pointer(100)}, pointer(context));
       if (share != 0) w.call("wglShareLists", {pointer(share), pointer(context)}, 1);
     },
     [](Writer& w, int context, bool succeeds) {
       w.call("wglMakeCurrent", {pointer(100), pointer(context)}, succeeds);
     },
     // A program may swap through a device context of its own, and a swap may fail.
     [](Writer& w, int) {
       w.call("wglSwapBuffers", {pointer(100)}, 0).call("wglSwapBuffers", {pointer(101)}, 1);
     }},
    {"CGL",
     [](Writer& w, int context, int share) {
       const int call = w.enter("CGLCreateContext", {null(), pointer(share)});
       w.leave(call, 0, "\1\2" + array({pointer(context)}).bytes);
     },
     [](Writer& w, int context, bool succeeds) {
       w.call("CGLSetCurrentContext", {pointer(context)}, succeeds ? 0 : 10004);
     },
     [](Writer& w, int context) { w.call("CGLFlushDrawable", {pointer(context)}, 0); }},
};

TEST(Replayer, EachWindowSystemHasContextsAndShareGroups) {
  for (const Api& api : kApis) {
    Writer writer;
    api.create(writer, 1, 0);
    api.create(writer, 2, 1);
    api.create(writer, 3, 0);
    api.bind(writer, 1, true);
    writer.call("glLineWidth", {3.0}).call("glNewList", {5, GL_COMPILE}).call("glEndList");
    for (const int context : {2, 3, 1}) {
      api.bind(writer, context, true);
      mark(writer);
    }
    EXPECT_THAT(widths_and_lists(writer), ElementsAre(Pair(1, true), Pair(1, false), Pair(3, true)))
        << api.name;
  }
}

TEST(Replayer, EachWindowSystemEndsFramesAndHandlesAFailedBind) {
  for (const Api& api : kApis) {
    Writer writer;
    api.create(writer, 1, 0);
    api.bind(writer, 1, true);
    writer.call("glViewport", {0, 0, 80, 60})
        .call("glClear", {GL_COLOR_BUFFER_BIT})
        .call("glFlush");
    api.swap(writer, 1);
    api.swap(writer, 1);
    api.bind(writer, 2, false);
    writer.call("glLoadIdentity");
    const Playback playback = play(writer);
    EXPECT_THAT(playback.frames, ElementsAre("80x60", "80x60")) << api.name;
    const bool released = api.name == std::string("WGL");
    EXPECT_EQ(playback.calls.back(), released ? "glFlush" : "glLoadIdentity") << api.name;
    EXPECT_EQ(playback.result.warnings.size(), released ? 1U : 0U) << api.name;
  }
}

TEST(Replayer, EachThreadHasItsContextAndHandlesAreReused) {
  Writer writer = glx_window();
  writer.call("glLineWidth", {2.0});
  writer.on_thread(1).call("glXMakeCurrent", {kDisplay, 101, pointer(2)}, 1);
  writer.call("glLineWidth", {4.0}).call("glXDestroyContext", {kDisplay, pointer(1)});
  mark(writer.on_thread(0));  // destroyed, but still current
  mark(writer.on_thread(1));
  writer.on_thread(0).call("glXCreateContext", {kDisplay, null(), null(), 1}, pointer(1));
  mark(writer.call("glXMakeCurrent", {kDisplay, 100, pointer(1)}, 1));
  EXPECT_THAT(widths_and_lists(writer),
              ElementsAre(Pair(2, false), Pair(4, false), Pair(1, false)));
}

TEST(Replayer, AWindowGrowsToItsViewportsAndNeverShrinks) {
  Writer writer = glx_window();
  swap(writer);
  swap(writer.call("glViewport", {0, 0, 10, 10}).call("glViewport", {0, 0, 500, 0}));
  mark(writer.call("glScissor", {1, 1, 2, 2}).call("glViewport", {20, 0, 80, 40}));
  swap(writer);
  std::array<float, 4> box{};
  const Playback playback =
      play(writer, [&](gl::Context& gl) { box = get<4>(gl, GL_SCISSOR_BOX); });
  EXPECT_THAT(playback.frames, ElementsAre("64x48", "64x48", "100x48"));
  EXPECT_THAT(box, ElementsAre(0, 0, 100, 48));

  stream::Options options;
  options.size = {40, 30};
  EXPECT_THAT(play(writer, {}, options).frames, ElementsAre("40x30", "40x30", "40x30"));
}

TEST(Replayer, AGiantViewportIsCutAndCounted) {
  Writer writer = glx_window(INT32_MAX, 40);
  swap(writer.call("glViewport", {INT32_MAX, 0, INT32_MAX, 40}));
  const Playback playback = play(writer);
  EXPECT_THAT(playback.frames, ElementsAre("4096x40"));
  EXPECT_THAT(playback.result.unsupported, ElementsAre(testing::Key(HasSubstr("4096"))));
}

TEST(Replayer, APbufferKeepsItsSizeAndAnUnsizedWindowIsReported) {
  Writer writer;
  writer.call("glXCreatePbuffer", {kDisplay, null(), array({0x8041, 20, 0x8040, 10, 0})}, 100);
  writer.call("glXMakeCurrent", {kDisplay, 100, pointer(1)}, 1).call("glViewport", {0, 0, 64, 64});
  swap(writer);
  EXPECT_THAT(play(writer).result.warnings, IsEmpty());
  swap(writer.call("glXDestroyPbuffer", {kDisplay, 100}).call("glXMakeCurrent", {0, 100, 1}, 1));
  const Playback playback = play(writer);
  EXPECT_THAT(playback.frames, ElementsAre("20x10", "32x32"));
  EXPECT_THAT(playback.result.warnings, ElementsAre(HasSubstr("--size")));
}

TEST(Replayer, AProgramThatNeverSwapsEndsFramesWhereItFlushes) {
  Writer writer = glx_window();
  writer.call("glFlush");
  writer.call("glClear", {GL_COLOR_BUFFER_BIT}).call("glFlush").call("glFinish");
  writer.call("glClear", {GL_COLOR_BUFFER_BIT}).call("glFinish");
  writer.call("glClear", {GL_COLOR_BUFFER_BIT});
  EXPECT_EQ(play(writer).frames.size(), 3U);
  swap(writer);
  EXPECT_EQ(play(writer).frames.size(), 1U);
}

TEST(Replayer, ArgumentsConvertToTheDeclaredType) {
  Writer writer = glx_window();
  writer.call("glFogf", {GL_FOG_MODE, GL_LINEAR})
      .call("glColor4dv", {array({1, 0.5, null(), 0.25})});
  mark(writer);
  std::array<float, 4> colour{};
  float mode = 0;
  play(writer, [&](gl::Context& gl) {
    colour = get<4>(gl, GL_CURRENT_COLOR);
    mode = get(gl, GL_FOG_MODE)[0];
  });
  EXPECT_THAT(colour, ElementsAre(1, 0.5, 0, 0.25));
  EXPECT_EQ(mode, GL_LINEAR);
}

TEST(Replayer, MemcpyWritesIntoALiveMappingOnly) {
  Writer writer = glx_window();
  writer.call("glBindBuffer", {GL_ARRAY_BUFFER, 7});
  writer.call("glBufferData", {GL_ARRAY_BUFFER, 6, blob("......"), GL_STATIC_DRAW});
  writer.call("glMapBufferARB", {GL_ARRAY_BUFFER, GL_READ_WRITE}, pointer(0x5000));
  writer.call("memcpy", {pointer(0x5001), blob("abXX"), 2});
  writer.call("memcpy", {pointer(0x5004), blob("cdXX"), 4});
  writer.call("glUnmapBuffer", {GL_ARRAY_BUFFER}, 1);
  mark(writer.call("memcpy", {pointer(0x5000), blob("X"), 1}));
  std::string contents;
  const Playback playback = play(writer, [&](gl::Context& gl) {
    const auto& bytes = gl.bound_buffer(GL_ARRAY_BUFFER)->bytes;
    contents.assign(bytes.begin(), bytes.end());
  });
  EXPECT_EQ(contents, ".ab.cd");
  EXPECT_THAT(playback.result.unsupported, ElementsAre(Pair("memcpy outside any mapping", 1)));
}

TEST(Replayer, APointerCanReferToAMallocBlock) {
  Writer writer = glx_window();
  writer.call("malloc", {32}, pointer(0x9000));
  writer.call("memcpy", {pointer(0x9008), blob(raw<float>({0, 0, 1, 0, 0, 1})), 24});
  writer.call("glEnableClientState", {GL_VERTEX_ARRAY});
  writer.call("glVertexPointer", {2, GL_FLOAT, 0, pointer(0x9008)});
  EXPECT_THAT(play(writer.call("glDrawArrays", {GL_TRIANGLES, 0, 3})).error, IsEmpty());
  EXPECT_THAT(play(writer.call("glDrawArrays", {GL_TRIANGLES, 1, 3})).error, HasSubstr("call 8"));
}

TEST(Replayer, RefusalsNameTheCallOrAreCounted) {
  const auto with_array = [](Writer& w) -> Writer& {
    return w.call("glEnableClientState", {GL_VERTEX_ARRAY})
        .call("glVertexPointer", {2, GL_FLOAT, 0, blob(raw<float>({0, 0, 1, 0, 0, 1}))});
  };
  struct Case {
    std::function<void(Writer&)> write;
    const char* call;
    const char* cause;
  };
  const Case cases[] = {
      {[](Writer& w) { w.call("IDirect3DDevice9::Present"); }, "call 3 (IDirect3DDevice9::Present)",
       "Direct3D"},
      {[](Writer& w) {
         w.call("glUseProgram", {1}).call("glRectf", {0, 0, 1, 1});
       },
       "call 4 (glRectf)", "shader"},
      {[](Writer& w) {
         w.call("glBindFramebufferEXT", {GL_FRAMEBUFFER, 1})
             .call("glBindRenderbuffer", {GL_RENDERBUFFER, 1});
         w.call("glRenderbufferStorage", {GL_RENDERBUFFER, GL_RGBA16F, 1, 1});
         w.call("glFramebufferRenderbuffer",
                {GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1});
         w.call("glClear", {GL_COLOR_BUFFER_BIT});
       },
       "call 7 (glClear)", "framebuffer object with an image of GL_RGBA16F"},
      {[&](Writer& w) {
         with_array(w).call("glBegin", {GL_POINTS}).call("glArrayElement", {0}).call("glEnd");
       },
       "call 6 (glArrayElement)", "client memory"},
      {[&](Writer& w) {
         with_array(w).call("glMultiDrawElements", {GL_POINTS, array({1, 2}), GL_UNSIGNED_BYTE,
                                                    array({blob("\2"), blob("\1\3")}), 2});
       },
       "call 5 (glMultiDrawElements)", ""},
      {[](Writer& w) {
         w.call("glLoadMatrixf", {array({1, 0})});
       },
       "call 3 (glLoadMatrixf)", "less data"},
  };
  stream::Options keep_going;
  keep_going.keep_going = true;
  for (const Case& refused : cases) {
    Writer writer = glx_window();
    refused.write(writer);
    swap(writer);
    EXPECT_THAT(play(writer).error,
                AllOf(HasSubstr("t.trace: "), HasSubstr(refused.call), HasSubstr(refused.cause)));
    const Playback kept = play(writer, {}, keep_going);
    EXPECT_EQ(kept.frames.size(), 1U) << refused.call;
    EXPECT_THAT(kept.result.unsupported, testing::Contains(Pair(HasSubstr(refused.cause), 1)));
  }
}

TEST(Replayer, CallsWithoutEffectAreIgnoredAndOthersCounted) {
  Writer writer = glx_window();
  writer.call("glXGetProcAddressARB").call("glXSwapIntervalEXT").call("wglChoosePixelFormat");
  writer.call("glGetIntegerv", {0x1234}).call("glGetProgramiv").call("glStringMarkerGREMEDY");
  writer.call("glCompileShaderARB").call("glGenFramebuffersEXT");
  writer.call("glXUseXFont").call("glXUseXFont").call("gl\33Odd").call("glEnable", {0x1234});
  const Playback playback = play(writer);
  EXPECT_THAT(playback.result.unsupported,
              ElementsAre(Pair("glXUseXFont", 2), Pair("gl\\x1BOdd", 1)));
  EXPECT_THAT(playback.result.gl_errors, ElementsAre(Pair("GL_INVALID_ENUM", 1)));
}

TEST(Replayer, AProgramThatOnlyPreparesShadersHasNothingUnsupported) {
  Writer writer = glx_window();
  writer.call("glBindProgramARB", {GL_VERTEX_PROGRAM_ARB, 1}).call("glProgramStringARB");
  writer.call("glProgramEnvParameter4fARB").call("glDisableVertexAttribArrayARB", {0});
  writer.call("glVertexAttribPointerARB", {0}).call("glEnableVertexAttribArrayARB", {1});
  writer.call("glVertexAttrib1f", {3, 1}).call("glRectf", {0, 0, 1, 1});
  const Playback playback = play(writer);
  EXPECT_EQ(playback.error, "");
  EXPECT_TRUE(playback.result.unsupported.empty());
}

TEST(Replayer, GenericAttributesThatStandForFixedOnesAreCounted) {
  Writer writer = glx_window();
  writer.call("glEnableVertexAttribArray", {0}).call("glVertexAttrib1f", {0, 1});
  writer.call("glVertexAttrib1fNV", {3, 1});
  EXPECT_THAT(play(writer).result.unsupported,
              ElementsAre(Pair("glEnableVertexAttribArray", 1), Pair("glVertexAttrib1f", 1),
                          Pair("glVertexAttrib1fNV", 1)));
}

TEST(Replayer, ContextsAndWindowsAreBounded) {
  Writer contexts;
  Writer windows;
  for (int i = 1; i <= 257; ++i) contexts.call("wglCreateContext", {null()}, pointer(i));
  for (int i = 1; i <= 5; ++i) windows.call("wglCreatePbufferARB", {0, 0, 4096, 4096}, pointer(i));
  EXPECT_THAT(play(contexts).error,
              HasSubstr("call 256 (wglCreateContext): cannot replay more than"));
  EXPECT_THAT(play(windows).error, AllOf(HasSubstr("call 4"), HasSubstr("pixels in all")));
}

TEST(Replayer, ACutTraceGivesOneWarningUnlessTheListenerStopsFirst) {
  Writer writer = glx_window();
  for (int frame = 0; frame < 3; ++frame) swap(writer.call("glClear", {GL_COLOR_BUFFER_BIT}));
  Bytes file = as_snappy(writer.call("glBegin", {GL_QUADS}).call("glVertex2f", {0, 0}).stream());
  file.resize(file.size() - 5);
  const Playback whole = play(file);
  EXPECT_EQ(whole.result.frames, 3U);
  EXPECT_THAT(whole.result.warnings, ElementsAre(HasSubstr("truncated")));
  const Playback stopped = play(file, {}, {}, 2);
  EXPECT_TRUE(stopped.result.stopped);
  EXPECT_EQ(stopped.result.calls, 7U);
  EXPECT_THAT(stopped.result.warnings, IsEmpty());
}

}  // namespace
}  // namespace texsim::test::trace
