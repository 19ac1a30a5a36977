// Each error of the texture calls, and that the call then changes nothing.

#include <gtest/gtest.h>

#include <numeric>

#include "support/gl_rig.hpp"

namespace texsim::test {
namespace {

using config::GlLevel;
using gl::GLenum;

constexpr std::array kLevels = {GlLevel::k1_1, GlLevel::k1_2, GlLevel::kExtended};
constexpr GLenum kFace = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;

// The arguments of a valid call, for a test to spoil.
struct Call {
  GLenum target = GL_TEXTURE_2D;
  int level = 0;
  GLenum internal = GL_RGB8;
  int width = 2;
  int height = 2;
  int border = 0;
  GLenum format = GL_RGBA;
  GLenum type = GL_UNSIGNED_BYTE;
  int x = 0;
  int y = 0;
};

enum Function : uint8_t {
  kImage = 1,
  kSubImage = 2,
  kCopy = 4,
  kCopySub = 8,
  kDefining = kImage | kCopy,
  kUnpacking = kImage | kSubImage,
  kAll = 15
};

config::BoardConfig board_at(GlLevel level) {
  config::BoardConfig board;
  board.gl.level = level;
  board.texture.max_size = 64;
  return board;
}

class Rig : public GlRig {
 public:
  explicit Rig(GlLevel level) : GlRig(board_at(level)), level_(level) {}

  // For GL_TEXTURE_2D the 1D and 3D forms are tried too, unless the fault lies in what they lack.
  void expect(GLenum expected, unsigned functions, const Call& call) {
    for (const Function function : {kImage, kSubImage, kCopy, kCopySub}) {
      if ((functions & function) == 0) continue;
      check(expected, function, 2, call);
      if (call.target != GL_TEXTURE_2D || call.height != 2 || call.y != 0 ||
          expected == GL_NO_ERROR)
        continue;
      check(expected, function, 1, call);
      if (function != kCopy && level_ != GlLevel::k1_1) check(expected, function, 3, call);
    }
  }

  void run(Function function, int dimensions, const Call& c) {
    const Bytes data(4096, 1);
    const GLenum one = GL_TEXTURE_1D;
    const GLenum three = GL_TEXTURE_3D;
    GlRig& gl = *this;
    switch (10 * function + dimensions) {
      case 11:
        gl("glTexImage1D", one, c.level, c.internal, c.width, c.border, c.format, c.type, data);
        break;
      case 12:
        gl("glTexImage2D", c.target, c.level, c.internal, c.width, c.height, c.border, c.format,
           c.type, data);
        break;
      case 13:
        gl("glTexImage3D", three, c.level, c.internal, c.width, 4, 4, c.border, c.format, c.type,
           data);
        break;
      case 21: gl("glTexSubImage1D", one, c.level, c.x, c.width, c.format, c.type, data); break;
      case 22:
        gl("glTexSubImage2D", c.target, c.level, c.x, c.y, c.width, c.height, c.format, c.type,
           data);
        break;
      case 23:
        gl("glTexSubImage3D", three, c.level, c.x, 0, 0, c.width, 1, 1, c.format, c.type, data);
        break;
      case 41: gl("glCopyTexImage1D", one, c.level, c.internal, 0, 0, c.width, c.border); break;
      case 42:
        gl("glCopyTexImage2D", c.target, c.level, c.internal, 0, 0, c.width, c.height, c.border);
        break;
      case 81: gl("glCopyTexSubImage1D", one, c.level, c.x, 0, 0, c.width); break;
      case 82:
        gl("glCopyTexSubImage2D", c.target, c.level, c.x, c.y, 0, 0, c.width, c.height);
        break;
      default: gl("glCopyTexSubImage3D", three, c.level, c.x, 0, 0, 0, 0, c.width, 1);
    }
  }

  bool inside_begin = false;

 private:
  void check(GLenum expected, Function function, int dimensions, const Call& call) {
    SCOPED_TRACE(testing::Message()
                 << "function " << int{function} << " in " << dimensions << "D, level "
                 << static_cast<int>(level_) << ", " << gl::enum_name(call.target) << ' '
                 << gl::enum_name(call.internal) << ' ' << call.width << 'x' << call.height << ' '
                 << gl::enum_name(call.format) << ' ' << gl::enum_name(call.type));
    GlRig& gl = *this;
    const GLenum target =
        std::array<GLenum, 3>{GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D}[dimensions - 1];
    Bytes original(256);
    std::iota(original.begin(), original.end(), 0);
    if (dimensions == 1)
      gl("glTexImage1D", target, 0, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, original);
    if (dimensions == 2)
      gl("glTexImage2D", target, 0, 4, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, original);
    if (dimensions == 3)
      gl("glTexImage3D", target, 0, 4, 4, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, original);
    if (inside_begin) gl("glBegin", GL_POINTS);
    run(function, dimensions, call);
    if (inside_begin) gl("glEnd");
    ASSERT_EQ(error(), expected);
    if (expected == GL_NO_ERROR) return;

    original.resize(size_t{4} << (2 * dimensions));
    Bytes after(original.size());
    gl("glGetTexImage", target, 0, GL_RGBA, GL_UNSIGNED_BYTE, after);
    EXPECT_EQ(after, original);
    EXPECT_EQ(level_parameter(target, 0, GL_TEXTURE_INTERNAL_FORMAT), 4);
  }

  GlLevel level_;
};

TEST(TextureErrors, Targets) {
  for (const GlLevel level : kLevels) {
    Rig gl(level);
    gl.expect(GL_NO_ERROR, kAll, {});
    for (const GLenum target :
         {0, GL_TEXTURE_1D, GL_TEXTURE_3D, GL_PROXY_TEXTURE_1D, GL_TEXTURE_CUBE_MAP})
      gl.expect(GL_INVALID_ENUM, kAll, {.target = target});
    gl.expect(GL_NO_ERROR, kImage, {.target = GL_PROXY_TEXTURE_2D});
    gl.expect(GL_INVALID_ENUM, kAll & ~kImage, {.target = GL_PROXY_TEXTURE_2D});
  }
}

TEST(TextureErrors, LevelsSizesAndBorders) {
  for (const GlLevel level : kLevels) {
    Rig gl(level);
    for (const int bad : {-1, 7, 1 << 30}) gl.expect(GL_INVALID_VALUE, kAll, {.level = bad});
    gl.expect(GL_NO_ERROR, kDefining, {.level = 6, .width = 1, .height = 1});
    gl.expect(GL_INVALID_VALUE, kDefining, {.level = 1, .width = 64});
    for (const int bad : {-1, 128, INT32_MAX, INT32_MIN}) {
      gl.expect(GL_INVALID_VALUE, kAll, {.width = bad});
      gl.expect(GL_INVALID_VALUE, kAll, {.height = bad});
    }
    for (const int bad : {-1, 2})
      gl.expect(GL_INVALID_VALUE, kDefining, {.width = 6, .border = bad});
    gl.expect(GL_NO_ERROR, kDefining, {.width = 66, .height = 3, .border = 1});
    gl.expect(GL_INVALID_VALUE, kDefining, {.width = 67, .height = 3, .border = 1});
    gl.expect(GL_INVALID_VALUE, kDefining, {.width = 1, .height = 3, .border = 1});
    gl.expect(GL_NO_ERROR, kAll, {.width = 0});

    const GLenum odd = level == GlLevel::kExtended ? GL_NO_ERROR : GL_INVALID_VALUE;
    gl.expect(odd, kDefining, {.width = 3});
    gl.expect(odd, kDefining, {.height = 6});
    gl.expect(odd, kDefining, {.width = 8, .height = 4, .border = 1});
    gl.expect(odd, kImage, {.target = GL_PROXY_TEXTURE_2D, .width = 3});
  }
}

TEST(TextureErrors, SubImagesLieInsideADefinedLevel) {
  Rig gl(GlLevel::k1_2);
  gl.expect(GL_INVALID_OPERATION, kSubImage | kCopySub, {.level = 1});
  gl.expect(GL_NO_ERROR, kSubImage | kCopySub, {.x = 2, .y = 2});
  for (const int bad : {-1, 3, INT32_MAX}) {
    gl.expect(GL_INVALID_VALUE, kSubImage | kCopySub, {.x = bad});
    gl.expect(GL_INVALID_VALUE, kSubImage | kCopySub, {.y = bad});
  }
}

TEST(TextureErrors, FormatsAndTypes) {
  for (const GlLevel level : kLevels) {
    Rig gl(level);
    for (const GLenum bad : {0, 5, GL_BGRA, GL_COLOR_INDEX, GL_GREEN})
      gl.expect(GL_INVALID_VALUE, kDefining, {.internal = bad});
    for (const GLenum count : {1, 2, 3, 4}) {
      gl.expect(level == GlLevel::kExtended ? GL_INVALID_ENUM : GL_INVALID_VALUE, kCopy,
                {.internal = count});
    }
    for (const GLenum bad : {0, GL_STENCIL_INDEX, GL_INTENSITY, GL_RGBA8})
      gl.expect(GL_INVALID_ENUM, kUnpacking, {.format = bad});
    for (const GLenum bad : {0, GL_DOUBLE, GL_RGBA, GL_BITMAP})
      gl.expect(GL_INVALID_ENUM, kUnpacking, {.type = bad});
    gl.expect(GL_NO_ERROR, kUnpacking, {.format = GL_COLOR_INDEX, .type = GL_BITMAP});
    gl.expect(level == GlLevel::kExtended ? GL_INVALID_OPERATION : GL_INVALID_ENUM, kUnpacking,
              {.format = GL_DEPTH_COMPONENT});
  }
}

TEST(TextureErrors, APackedTypeNeedsItsFormatAndLevel) {
  const std::vector<GLenum> three = {GL_UNSIGNED_BYTE_3_3_2,          GL_UNSIGNED_BYTE_2_3_3_REV,
                                     GL_UNSIGNED_SHORT_5_6_5,         GL_UNSIGNED_SHORT_5_6_5_REV,
                                     GL_UNSIGNED_INT_10F_11F_11F_REV, GL_UNSIGNED_INT_5_9_9_9_REV};
  const std::vector<GLenum> four = {GL_UNSIGNED_SHORT_4_4_4_4,  GL_UNSIGNED_SHORT_4_4_4_4_REV,
                                    GL_UNSIGNED_SHORT_5_5_5_1,  GL_UNSIGNED_SHORT_1_5_5_5_REV,
                                    GL_UNSIGNED_INT_8_8_8_8,    GL_UNSIGNED_INT_8_8_8_8_REV,
                                    GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV};
  Rig old(GlLevel::k1_1);
  Rig gl(GlLevel::kExtended);
  for (const GLenum format :
       {GL_COLOR_INDEX, GL_RED, GL_LUMINANCE_ALPHA, GL_RGB, GL_BGR, GL_RGBA, GL_BGRA}) {
    for (const auto* types : {&three, &four}) {
      const bool fits = types == &three ? format == GL_RGB : format == GL_RGBA || format == GL_BGRA;
      for (const GLenum type : *types) {
        gl.expect(fits ? GL_NO_ERROR : GL_INVALID_OPERATION, kUnpacking,
                  {.format = format, .type = type});
        old.expect(GL_INVALID_ENUM, kImage, {.format = format, .type = type});
      }
    }
  }
}

TEST(TextureErrors, InsideBeginAndEnd) {
  Rig gl(GlLevel::k1_2);
  gl.inside_begin = true;
  gl.expect(GL_INVALID_OPERATION, kAll, {});
}

TEST(TextureErrors, LaterTargetsAndFormats) {
  Rig gl(GlLevel::kExtended);
  for (const GLenum target : {kFace, GLenum{GL_PROXY_TEXTURE_CUBE_MAP}})
    gl.expect(GL_INVALID_VALUE, kImage, {.target = target, .height = 4});
  for (const GLenum target : {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE}) {
    gl.expect(GL_INVALID_VALUE, kImage, {.target = target, .level = 1});
    gl.expect(GL_INVALID_VALUE, kImage, {.target = target, .width = 4, .height = 4, .border = 1});
  }
  gl.expect(GL_NO_ERROR, kDefining, {.target = GL_TEXTURE_1D_ARRAY, .level = 3, .height = 64});
  gl.expect(GL_INVALID_VALUE, kDefining, {.target = GL_TEXTURE_1D_ARRAY, .height = 65});

  for (const GLenum depth : {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24,
                             GL_DEPTH_COMPONENT32F, GL_DEPTH24_STENCIL8}) {
    gl.expect(GL_INVALID_OPERATION, kImage, {.internal = depth});
    gl.expect(GL_INVALID_OPERATION, kImage, {.internal = depth, .format = GL_STENCIL_INDEX});
    gl.expect(GL_INVALID_OPERATION, kDefining,
              {.target = GL_TEXTURE_1D_ARRAY, .internal = depth, .format = GL_DEPTH_COMPONENT});
    for (const GLenum target : {GLenum{GL_TEXTURE_2D}, GLenum{GL_TEXTURE_RECTANGLE}, kFace}) {
      gl.expect(GL_NO_ERROR, kDefining,
                {.target = target, .internal = depth, .format = GL_DEPTH_COMPONENT});
    }
  }
  gl.expect(GL_INVALID_OPERATION, kDefining, {.internal = GL_RGBA8UI});
  gl.expect(GL_INVALID_OPERATION, kUnpacking, {.format = GL_RGBA_INTEGER});
  gl.expect(GL_INVALID_ENUM, kImage,
            {.internal = GL_RGBA8UI, .format = GL_RGBA_INTEGER, .type = GL_FLOAT});
  gl.expect(GL_INVALID_ENUM, kDefining,
            {.target = GL_TEXTURE_RECTANGLE, .internal = GL_COMPRESSED_RED_RGTC1});
  gl.expect(GL_INVALID_OPERATION, kDefining,
            {.internal = GL_COMPRESSED_RED_RGTC1, .width = 6, .height = 6, .border = 1});
}

TEST(GlLevels, EachRefusesTheImagesOfLaterOnes) {
  for (const GlLevel level : kLevels) {
    Rig gl(level);
    const auto unless = [&](GlLevel needed, GLenum error) {
      return level >= needed ? GL_NO_ERROR : error;
    };
    const GLenum bad_enum = unless(GlLevel::kExtended, GL_INVALID_ENUM);
    for (const GLenum format : {GL_BGR, GL_BGRA})
      gl.expect(unless(GlLevel::k1_2, GL_INVALID_ENUM), kUnpacking, {.format = format});
    gl.expect(unless(GlLevel::k1_2, GL_INVALID_ENUM), kUnpacking,
              {.type = GL_UNSIGNED_INT_8_8_8_8});
    for (const GLenum target : {kFace, GLenum{GL_TEXTURE_RECTANGLE}, GLenum{GL_TEXTURE_1D_ARRAY}})
      gl.expect(bad_enum, kAll, {.target = target});
    for (const GLenum target :
         {GL_PROXY_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_1D_ARRAY})
      gl.expect(bad_enum, kImage, {.target = target});
    gl.expect(bad_enum, kUnpacking, {.format = GL_RG});
    for (const GLenum type :
         {GL_HALF_FLOAT, GL_UNSIGNED_INT_10F_11F_11F_REV, GL_UNSIGNED_INT_5_9_9_9_REV})
      gl.expect(bad_enum, kUnpacking, {.format = GL_RGB, .type = type});
    for (const GLenum internal :
         {GL_RED, GL_RG8, GL_SRGB, GL_RGBA16F, GL_RGB9_E5, GL_COMPRESSED_RGB, GL_COMPRESSED_RED}) {
      gl.expect(unless(GlLevel::kExtended, GL_INVALID_VALUE), kDefining, {.internal = internal});
    }
    gl.expect(unless(GlLevel::kExtended, GL_INVALID_VALUE), kCopy,
              {.internal = GL_DEPTH_COMPONENT});
  }
}

TEST(GlLevels, EachRefusesTheStateAndCallsOfLaterOnes) {
  for (const GlLevel level : kLevels) {
    Rig gl(level);
    const auto needs = [&](GlLevel needed, GLenum error, const char* name, auto... arguments) {
      gl(name, arguments...);
      EXPECT_EQ(gl.error(), level >= needed ? GL_NO_ERROR : error)
          << name << " at level " << static_cast<int>(level);
    };
    using enum GlLevel;
    needs(k1_2, GL_INVALID_ENUM, "glEnable", GL_TEXTURE_3D);
    needs(k1_2, GL_INVALID_ENUM, "glEnable", GL_CONVOLUTION_2D);
    needs(k1_2, GL_INVALID_ENUM, "glPixelStorei", GL_UNPACK_SKIP_IMAGES, 0);
    needs(k1_2, GL_INVALID_ENUM, "glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
          GL_CLAMP_TO_EDGE);
    needs(k1_2, GL_INVALID_ENUM, "glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 1);
    needs(k1_2, GL_INVALID_OPERATION, "glTexImage3D", GL_TEXTURE_3D, 0, 3, 1, 1, 1, 0, GL_RGB,
          GL_BYTE, nullptr);
    needs(k1_2, GL_INVALID_OPERATION, "glResetMinmax", GL_MINMAX);
    needs(kExtended, GL_INVALID_ENUM, "glEnable", GL_TEXTURE_CUBE_MAP);
    needs(kExtended, GL_INVALID_ENUM, "glBindTexture", GL_TEXTURE_RECTANGLE, 1);
    needs(kExtended, GL_INVALID_ENUM, "glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
          GL_CLAMP_TO_BORDER);
    needs(kExtended, GL_INVALID_ENUM, "glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC,
          GL_LESS);
    needs(kExtended, GL_INVALID_ENUM, "glTexParameteri", GL_TEXTURE_2D, GL_GENERATE_MIPMAP,
          GL_FALSE);
    needs(kExtended, GL_INVALID_ENUM, "glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    needs(kExtended, GL_INVALID_ENUM, "glBindBuffer", GL_PIXEL_UNPACK_BUFFER, 0);
    needs(kExtended, GL_INVALID_OPERATION, "glCompressedTexImage2D", GL_TEXTURE_2D, 0,
          GL_COMPRESSED_RED_RGTC1, 4, 4, 0, 8, nullptr);
  }
}

}  // namespace
}  // namespace texsim::test
