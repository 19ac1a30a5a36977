#include <gmock/gmock.h>

#include "replay_rig.hpp"

namespace texsim::test::trace {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Key;

struct Written {
  const char* function;
  std::vector<Value> arguments;
};

Playback play_calls(const std::vector<Written>& calls, Playback::Probe probe = {}) {
  Writer writer = glx_window();
  for (const Written& call : calls) writer.call(call.function, call.arguments);
  return play(writer, std::move(probe));
}

TEST(Omissions, AnEnumerantOfAnUnclaimedExtensionIsNamedWhereverItComes) {
  const std::pair<Written, const char*> cases[] = {
      {{"glEnable", {GL_CULL_VERTEX_EXT}}, "GL_CULL_VERTEX_EXT"},
      {{"glEnableClientState", {GL_WEIGHT_ARRAY_ARB}}, "GL_WEIGHT_ARRAY_ARB"},
      {{"glMatrixMode", {GL_MATRIX_PALETTE_ARB}}, "GL_MATRIX_PALETTE_ARB"},
      {{"glBegin", {GL_TRIANGLES_ADJACENCY}}, "GL_TRIANGLES_ADJACENCY"},
      {{"glBlendEquation", {GL_MULTIPLY_KHR}}, "GL_MULTIPLY"},
      {{"glFogi", {GL_FOG_DISTANCE_MODE_NV, GL_EYE_PLANE}}, "GL_FOG_DISTANCE_MODE_NV"},
      {{"glPixelStorei", {GL_PACK_INVERT_MESA, 1}}, "GL_PACK_INVERT_MESA"},
      {{"glTexParameteri", {GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_R, GL_ONE}}, "GL_TEXTURE_SWIZZLE_R"},
      {{"glTexParameterf", {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_FILTER4_SGIS}},
       "GL_FILTER4_SGIS"},
      {{"glTexEnviv", {GL_TEXTURE_ENV, GL_COMBINE_RGB, array({GL_BUMP_ENVMAP_ATI})}},
       "GL_BUMP_ENVMAP_ATI"},
      {{"glBindTexture", {GL_TEXTURE_BUFFER, 1}}, "GL_TEXTURE_BUFFER"},
      {{"glTexImage2D", {GL_TEXTURE_2D, 0, GL_DSDT8_NV, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, null()}},
       "GL_DSDT8_NV"},
      {{"glDrawBuffer", {GL_AUX0}}, "GL_AUX0"},
  };
  for (const auto& [call, name] : cases) {
    EXPECT_THAT(play_calls({call}).result.unsupported, ElementsAre(Key(HasSubstr(name))));
  }
}

TEST(Omissions, AProgramsOwnErrorsAndHarmlessCallsAreNotNamed) {
  const Playback playback = play_calls({
      {"glEnable", {GL_TEXTURE}},
      {"glTexParameteri", {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR}},
      {"glVertexPointer", {2, GL_FLOAT, -GL_FIXED, null()}},
      {"glDisable", {GL_DEPTH_CLAMP}},
      {"glEnable", {GL_DEBUG_OUTPUT}},
      {"glHint", {GL_CLIP_VOLUME_CLIPPING_HINT_EXT, GL_FASTEST}},
  });
  EXPECT_THAT(playback.result.unsupported, IsEmpty());
  EXPECT_EQ(playback.result.gl_errors.at("GL_INVALID_ENUM"), 5U);
}

TEST(Omissions, EveryVendorsShaderIsRefusedWhileItIsOn) {
  const Written draw{"glRectf", {0, 0, 1, 1}};
  for (const int shader : {GL_FRAGMENT_SHADER_ATI, GL_TEXT_FRAGMENT_SHADER_ATI,
                           GL_VERTEX_SHADER_EXT, GL_REGISTER_COMBINERS_NV, GL_TEXTURE_SHADER_NV,
                           GL_FRAGMENT_PROGRAM_NV, GL_VERTEX_PROGRAM_ARB, GL_GEOMETRY_PROGRAM_NV}) {
    const Written on{"glEnable", {shader}};
    EXPECT_THAT(play_calls({on, draw}).error, HasSubstr("shader")) << shader;
    EXPECT_EQ(play_calls({on, {"glDisable", {shader}}, draw}).error, "");
    EXPECT_EQ(play_calls({{"glPushAttrib", {GL_ENABLE_BIT}}, on, {"glPopAttrib", {}}, draw}).error,
              "");
  }
  EXPECT_THAT(play_calls({{"glUseShaderProgramEXT", {GL_VERTEX_SHADER, 1}}, draw}).error,
              HasSubstr("shader"));
  // A kind of object, which no driver takes for a capability.
  EXPECT_EQ(play_calls({{"glEnable", {GL_VERTEX_SHADER_ARB}}, draw}).error, "");
}

TEST(Omissions, ADrawBlamesTheCallThatWithheldItsData) {
  const Written on{"glEnableClientState", {GL_VERTEX_ARRAY}};
  const Written draw{"glDrawArrays", {GL_POINTS, 0, 1}};
  const Written good{"glVertexPointer", {2, GL_FLOAT, 0, blob("12345678")}};
  const Written fixed{"glVertexPointer", {2, GL_FIXED, 0, blob("12345678")}};
  EXPECT_THAT(play_calls({on, good, fixed, draw}).error, HasSubstr("rejected array of GL_FIXED"));
  EXPECT_EQ(play_calls({on, fixed, good, draw}).error, "");
  EXPECT_THAT(play_calls({on, fixed, good, {"glDrawArrays", {GL_POINTS, 0, 2}}}).error,
              HasSubstr("past the end"));
  EXPECT_THAT(play_calls({on,
                          {"glBindBuffer", {GL_ARRAY_BUFFER, 1}},
                          {"glBufferStorage", {GL_ARRAY_BUFFER, 8, blob("12345678"), 0}},
                          {"glVertexPointer", {2, GL_FLOAT, 0, null()}},
                          draw})
                  .error,
              HasSubstr("since glBufferStorage was not carried out"));
}

TEST(Omissions, APrimitiveOfALaterKindRaisesOneError) {
  const Playback playback =
      play_calls({{"glBegin", {GL_LINES_ADJACENCY}}, {"glVertex2f", {0, 0}}, {"glEnd", {}}});
  EXPECT_THAT(playback.result.gl_errors, ElementsAre(Key("GL_INVALID_ENUM")));
}

TEST(Omissions, AWriteThroughAFailedMappingBlamesTheMap) {
  Writer writer = glx_window();
  writer.call("glMapNamedBufferEXT", {1, GL_WRITE_ONLY}, pointer(0x5000));
  writer.call("memcpy", {pointer(0x5000), blob("ab"), 2});
  EXPECT_THAT(play(writer).result.unsupported,
              ElementsAre(Key(HasSubstr("since glMapNamedBufferEXT")), Key("glMapNamedBufferEXT")));
}

TEST(Omissions, CallsForAUnitThatIsNotThereLeaveTheOthersAlone) {
  std::vector<float> seen;
  const Written probe{"glDepthRange", {0, 1}};
  const Written off{"glDisable", {GL_TEXTURE_2D}};
  play_calls({{"glEnable", {GL_TEXTURE_2D}},
              {"glEnableClientState", {GL_TEXTURE_COORD_ARRAY}},
              {"glActiveTexture", {GL_TEXTURE5}},
              {"glClientActiveTexture", {GL_TEXTURE5}},
              off,
              {"glDisableClientState", {GL_TEXTURE_COORD_ARRAY}},
              {"glEnable", {GL_FOG}},
              probe,
              {"glActiveTexture", {GL_TEXTURE0}},
              off,
              probe},
             [&](gl::Context& gl) {
               for (const int name : {GL_TEXTURE_2D, GL_TEXTURE_COORD_ARRAY, GL_FOG}) {
                 seen.push_back(get(gl, name)[0]);
               }
             });
  EXPECT_THAT(seen, ElementsAre(1, 1, 1, 0, 1, 1));
}

Value many_nulls(std::size_t count) { return Value(byte(11) + number(count) + Bytes(count, 0)); }

TEST(Omissions, AHugeArrayIsNoSignOfDamage) {
  constexpr int kCount = (1 << 23) + 1;
  const Playback output = play_calls({{"glSelectBuffer", {kCount, many_nulls(kCount)}}});
  EXPECT_EQ(output.error, "");
  EXPECT_EQ(output.calls.back(), "glSelectBuffer");
  EXPECT_THAT(play_calls({{"glDeleteTextures", {kCount, many_nulls(kCount)}}}).error,
              HasSubstr("call 3 (glDeleteTextures): cannot replay a call with more than"));
}

}  // namespace
}  // namespace texsim::test::trace
