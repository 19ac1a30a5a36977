#include "texsim/stream/script/script.hpp"

#include <gmock/gmock.h>

#include "play.hpp"
#include "support/scratch_folder.hpp"
#include "texsim/io/output_file.hpp"
#include "texsim/io/png.hpp"
#include "texsim/stream/board.hpp"
#include "texsim/stream/script/script_player.hpp"
#include "texsim/stream/survey.hpp"

namespace texsim::test {
namespace {

namespace script = stream::script;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;
using testing::StartsWith;

std::vector<double> scalars(const std::string& line) {
  const script::Script parsed = script::parse(line, "t.gls");
  std::vector<double> values;
  for (const gl::Value& value : std::get<script::Call>(parsed.statements[0].action).arguments) {
    values.push_back(value.real());
  }
  return values;
}

// Behind the last argument of the last call.
std::vector<std::uint8_t> bytes(const std::string& text, const std::string& file = "t.gls") {
  const script::Script parsed = script::parse(text, file);
  const gl::Memory memory =
      std::get<script::Call>(parsed.statements.back().action).arguments.back().memory();
  return {memory.data(), memory.data() + memory.size};
}

Playback play(const std::string& text) {
  return Playback(*script::make_player(script::parse(text, "t.gls"), {}));
}

TEST(Script, NumbersEnumsAndSpellings) {
  EXPECT_THAT(scalars("glColor4f(1, -.5f, +1e2, 0x10);"), ElementsAre(1, -0.5, 100, 16));
  EXPECT_THAT(scalars("\tGLCLEAR gl_color_buffer_bit|Depth_Buffer_Bit # note"),
              ElementsAre(0x4100));
  EXPECT_THAT(scalars("glColorMask(true, // red\n GL_FALSE, 1, 0)"), ElementsAre(1, 0, 1, 0));
  EXPECT_THAT(scalars("glVertex2d(-inf, nan)"), ElementsAre(-INFINITY, testing::IsNan()));
  EXPECT_THAT(scalars("glEnable(gl_compressed_rgba_astc_4x4)"), ElementsAre(0x93B0));
}

TEST(Script, ListsTakeTheirTypeFromTheCall) {
  EXPECT_THAT(bytes("glVertex2sv([1, -2])"), ElementsAre(1, 0, 0xFE, 0xFF));
  EXPECT_THAT(bytes("glCallLists(1, GL_FLOAT, [1])"), ElementsAre(0, 0, 0x80, 0x3F));
  EXPECT_THAT(bytes("glDrawPixels(1 1 GL_RGB GL_UNSIGNED_SHORT_5_6_5 [0xF801])"),
              ElementsAre(1, 0xF8));
  EXPECT_THAT(bytes("glCallLists(0, GL_BYTE, [2 * [7 3..1] ushort[258] \"a\"])"),
              ElementsAre(7, 3, 2, 1, 7, 3, 2, 1, 2, 1, 'a', 0));
  EXPECT_THAT(bytes("data pair = ubyte[1 2]\nglCallLists(0, GL_BYTE, [3 * Pair])"),
              ElementsAre(1, 2, 1, 2, 1, 2));
}

TEST(Script, FilesAreFoundBesideTheScriptAndPngsTurnedOver) {
  const ScratchFolder folder;
  io::write_png(folder / "a.png", {1, 2, 4, {1, 2, 3, 4, 5, 6, 7, 8}});
  io::write_file(folder / "a.raw", "\1\r\n");
  const auto load = [&](const std::string& data) {
    return bytes("glCallLists(0, GL_BYTE, " + data + ")", folder / "t.gls");
  };
  EXPECT_THAT(load(R"(png("a.png"))"), ElementsAre(5, 6, 7, 8, 1, 2, 3, 4));
  EXPECT_THAT(load(R"(png("a.png", GL_LUMINANCE_ALPHA))"), ElementsAre(5, 8, 1, 4));
  EXPECT_THAT(load(R"(file("a.raw"))"), ElementsAre(1, '\r', '\n'));
}

TEST(Script, ErrorsGiveLineColumnAndCause) {
  const std::pair<std::string, const char*> cases[] = {
      {"# nothing\n", "1:1: the script is empty"},
      {"glEnd\n  glVertx2f(0, 0)",
       "2:3: unknown function or keyword 'glVertx2f'; the nearest is glVertex2f"},
      {"expct pixel 0 0", "1:1: unknown function or keyword 'expct'; the nearest is expect"},
      {"glEnable(GL_BLEMD)", "1:10: unknown name 'GL_BLEMD'; the nearest enum is GL_BLEND"},
      {"glVertex2f(1)", "1:13: too few arguments for glVertex2f(x, y)"},
      {"glVertex2f(1, 2, 3)", "1:18: too many arguments"},
      {"glVertex2i(1.5, 0)", "1:12: expected a whole number, found 1.5"},
      {"glVertex2f(1.2.3, 0)", "1:12: '1.2.3' is not a number"},
      {"glColor3ub(0, 256, 0)", "1:15: 256 does not fit the type ubyte"},
      {"glColor3fv([1 2])", "1:12: glColor3fv takes 3 values here, not 2"},
      {"glColor3fv(int[1 2 3])", "1:12: expected float values, found int"},
      {"glEnd(\nglEnd", "1:6: '(' is never closed"},
      {"glEnd() glEnd()", "1:9: expected the end of the line, found 'glEnd'"},
      {"data a = \"\xC3\xA9\" \xE2\x82\xAC", "1:14: unexpected character '\xE2\x82\xAC'"},
      {"data a = \"open\nglEnd", "1:10: the string is never closed"},
      {"data a = [1]", "1:11: the list needs a type"},
      {"data a = ubyte[?]", "1:16: expected a number"},
      {"data blend = ubyte[1]", "1:6: 'blend' is already"},
      {"data a = float[2000000000 * [1 2]]", "1:34: the script's data is past the limit"},
      {"data a = " + std::string(100, '['), "1:27: brackets nest past the limit of 16"},
      {"data a = png(\"none.png\")", "1:14: none.png: cannot read"},
      {"window 0 4", "1:8: expected a width from 1 to 4096, found '0'"},
      {"glEnd\nboard gl.level=1.1", "2:1: a board key must come before the first call"},
      {"context 1 shares 2", "1:1: only a new context can share"},
      {"expect pixel 0 0 = 1 2", "1:1: expected 3 or 4 values"},
      {"expect glEnd() = 1", "1:1: glEnd returns nothing"},
      {"expect glIsList(1) =", "1:21: expected one or more values"},
      {"expect glIsList(1) = 1 within -1", "1:31: a tolerance must be zero or more"},
  };
  for (const auto& [text, message] : cases) {
    try {
      script::parse(text, "t.gls");
      ADD_FAILURE() << "accepted: " << text;
    } catch (const io::InputError& error) {
      EXPECT_THAT(error.what(), StartsWith(std::string("t.gls:") + message));
    }
  }
}

TEST(Script, BoardKeysAreKnownBeforeItPlays) {
  const auto player = script::make_player(
      script::parse("\nboard gl.level=\"1.1\" cache.size = 2K\nswap", "t.gls"), {});
  EXPECT_EQ(stream::board_for(*player, "reference").cache.size, 2048U);
  const auto board = stream::board_for(*player, "reference", {{"cache.size=4K"}});
  EXPECT_EQ(board.cache.size, 4096U);
  EXPECT_EQ(board.gl.level, config::GlLevel::k1_1);

  const auto wrong = script::make_player(script::parse("board cache.sise=2K\nswap", "t.gls"), {});
  EXPECT_THAT([&] { stream::board_for(*wrong, "reference"); },
              testing::ThrowsMessage<io::InputError>(StartsWith("t.gls:1:7: ")));
}

TEST(Script, FramesFollowSwapsAndTheWindow) {
  EXPECT_THAT(play("glFlush").frames, ElementsAre("256x256"));
  EXPECT_THAT(play("window 8 4\nswap\nwindow 2 2\nswap\nglFlush").frames,
              ElementsAre("8x4", "2x2"));
}

// With no board, every pixel reads as zero.
TEST(Script, EachKindOfExpectationCanHoldAndCanFail) {
  struct Case {
    const char* holds;
    const char* fails;
    const char* message;
  };
  const Case cases[] = {
      {"pixel 1 2 = 2 ? 0 within 2", "pixel 1 2 = 3 ? 0 within 2",
       "pixel 1 2: expected 3 ? 0 within 2, found 0 0 0"},
      {"rect 0 0 4 4 = 0 0 0 0", "rect 1 1 2 1 = 0 0 0  0 9 0",
       "pixel 2 1: expected 0 9 0, found 0 0 0 (1 of 2 pixels differ)"},
      {"pixel 3 3 = 0 0 0", "pixel 4 3 = 0 0 0", "the pixels lie outside the window of 4 by 4"},
      {"glGetIntegerv(GL_VIEWPORT) = 2 * 0 4 4", "glGetIntegerv(GL_VIEWPORT) = 0 0 4 5",
       "glGetIntegerv: expected 0 0 4 5, found 0 0 4 4"},
      {"glGetFloatv(GL_LINE_WIDTH) = 1.000001", "glGetFloatv(GL_LINE_WIDTH) = 1.001",
       "glGetFloatv: expected 1.001, found 1"},
      {"glGetBooleanv(GL_BLEND) = 0", "glGetBooleanv(GL_BLEND) = 0 0",
       "glGetBooleanv: expected 0 0, found 0 205"},
      {"glIsEnabled(GL_DITHER) = true", "glIsEnabled(GL_BLEND) = true",
       "glIsEnabled: expected 1, found 0"},
      {"error GL_NO_ERROR", "error GL_INVALID_VALUE",
       "glGetError: expected GL_INVALID_VALUE, found GL_NO_ERROR"},
      {"glGetString(GL_RENDERER) contains \"texsim\"", "glGetString(GL_VENDOR) contains \"3dfx\"",
       "expected \"3dfx\" in"},
      {"block = 1 ?", "block = 1 3", "expected 1 3, found 1 2"},
      {"supported", "unsupported \"x\"", "expected \"x\" to be unsupported, found nothing"},
  };
  for (const Case& each : cases) {
    const Playback playback = play(std::string("window 4 4\ndata block = int[1 2]\nexpect ") +
                                   each.holds + "\n  expect " + each.fails);
    EXPECT_EQ(playback.result.expectations, 2U);
    EXPECT_THAT(playback.result.failures,
                ElementsAre(StartsWith(std::string("t.gls:4:3: ") + each.message)));
  }
}

TEST(Script, AnErrorThatIsNotReadIsAFailure) {
  EXPECT_THAT(play("glEnd\nglFlush\nexpect error GL_INVALID_OPERATION").result.failures, IsEmpty());
  EXPECT_THAT(play("glEnd\nglGetError").result.failures, IsEmpty());
  EXPECT_THAT(play("allow errors\nglEnd\nglEnd").result.failures, IsEmpty());
  EXPECT_THAT(play("glFlush\nglEnd").result.failures,
              ElementsAre("t.gls:2:1: glEnd raised GL_INVALID_OPERATION, which is not expected"));
  EXPECT_THAT(play("glEnd\nglEnd\nexpect error GL_INVALID_OPERATION").result.failures,
              ElementsAre(StartsWith("t.gls:1:1")));
}

TEST(Script, ARefusalGivesItsPlace) {
  EXPECT_THAT(play("glUseProgram(1)\n glRecti(0, 0, 1, 1)").error,
              AllOf(StartsWith("t.gls:2:2: cannot replay"), HasSubstr("shader")));
}

TEST(Script, AListThatCallsItselfTwiceIsRefusedWhole) {
  stream::Options keep_going;
  keep_going.keep_going = true;
  const script::Script parsed = script::parse(R"(glNewList(1, GL_COMPILE)
      glTranslatef(1, 0, 0)
      glCallList(1)
      glCallList(1)
      glEndList()
      glCallList(1)
      expect unsupported "keeps recursing"
      expect glGetFloatv(GL_MODELVIEW_MATRIX) = 12 * ? 0)",
                                              "t.gls");
  EXPECT_THAT(Playback(*script::make_player(parsed, keep_going)).result.failures, IsEmpty());
}

TEST(Survey, CountsTexturesAndFeaturesPastARefusal) {
  const ScratchFolder folder;
  io::write_file(folder / "t.GLS", R"(window 8 4
      glTexImage2D(GL_PROXY_TEXTURE_2D, 0, 3, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE, null)
      glTexImage2D(GL_TEXTURE_2D, 0, 3, 6, 4, 1, GL_RGB, GL_UNSIGNED_BYTE, null)
      glUseProgram(1)
      glRecti(0, 0, 1, 1)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA4, 3, 5, 0, GL_RGB, GL_UNSIGNED_BYTE, null)
      glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA4, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, null)
      glEnable(GL_TEXTURE_GEN_T)
      swap
      swap)");
  const stream::Survey survey = stream::survey(folder / "t.GLS", "reference");
  EXPECT_THAT(survey.refusal, HasSubstr("t.GLS:5:7"));
  EXPECT_EQ(survey.result.frames, 2U);
  EXPECT_THAT(survey.frame_sizes, ElementsAre(stream::Size{8, 4}));
  EXPECT_EQ(survey.textures.uploads, 3U);
  EXPECT_EQ(survey.textures.texels, 24U + 15 + 2);
  EXPECT_EQ(survey.textures.not_power_of_two, 1U);
  EXPECT_EQ(survey.textures.largest, (stream::Size{3, 5}));
  EXPECT_THAT(survey.textures.internal_formats,
              ElementsAre(Pair("GL_RGB", 1), Pair("GL_RGBA4", 1)));
  EXPECT_THAT(survey.features, ElementsAre("texgen"));
}

}  // namespace
}  // namespace texsim::test
