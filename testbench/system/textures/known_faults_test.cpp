// Faults that other implementations have shipped: each as reported, then as a whole kind.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/classic_formats.hpp"
#include "support/gl_rig.hpp"

namespace texsim::test {
namespace {

using gl::GLenum;
using Reals = std::array<double, 4>;
using testing::ElementsAre;

constexpr std::array<GLenum, 3> kTargets = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D};
constexpr std::array<GLenum, 3> kWraps = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};

void set_filters(GlRig& gl, GLenum target, GLenum filter) {
  gl("glEnable", target);
  gl("glTexParameteri", target, GL_TEXTURE_MIN_FILTER, filter);
  gl("glTexParameteri", target, GL_TEXTURE_MAG_FILTER, filter);
}

// A luminance image that varies along the last axis of its target.
void define_along(GlRig& gl, size_t axis, const Bytes& texels) {
  const size_t n = texels.size();
  gl("glPixelStorei", GL_UNPACK_ALIGNMENT, 1);
  if (axis == 0) gl("glTexImage1D", GL_TEXTURE_1D, 0, 1, n, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
  if (axis == 1) gl("glTexImage2D", GL_TEXTURE_2D, 0, 1, 1, n, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
  if (axis == 2)
    gl("glTexImage3D", GL_TEXTURE_3D, 0, 1, 1, 1, n, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
}

int sample_along(GlRig& gl, size_t axis, double coordinate) {
  std::vector<double> str = {0.5, 0.5, 0.5};
  str[axis] = coordinate;
  gl("glTexCoord3dv", str);
  gl.fill();
  return gl.pixel()[0];
}

Colour shade(GlRig& gl, GLenum internal_format, const Bytes& rgba) {
  gl("glTexImage2D", GL_TEXTURE_2D, 0, internal_format, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  gl.fill();
  return gl.pixel();
}

TEST(KnownFault, AnAbsentAlphaSamplesAsOpaque) {
  for (const std::vector<std::string>& formats : {std::vector<std::string>{}, {"rgba8"}}) {
    config::BoardConfig board;
    board.texture.formats = formats;
    GlRig gl(board);
    gl("glEnable", GL_TEXTURE_2D);
    EXPECT_THAT(shade(gl, GL_RGB, {255, 0, 0, 64}), ElementsAre(255, 0, 0, 255));

    // The combiner shows the texel itself, which the classic modes can hide.
    gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    for (const ClassicFormat& format : classic_formats()) {
      const int red = format.base == GL_ALPHA ? 0 : 255;
      const int green = format.bits[1] == 0 ? red : 0;
      const int alpha = format.bits[3] == 0 ? 255 : 0;
      EXPECT_THAT(shade(gl, format.name, {255, 0, 0, 0}), ElementsAre(red, green, green, alpha))
          << gl::enum_name(format.name);
    }
  }
}

// The data ends at the last byte needed: one byte less is refused.
void check_addressing(GlRig& gl, GLenum format, int components, int alignment, int row_length,
                      int skip_pixels, int skip_rows) {
  const int stride =
      ((row_length != 0 ? row_length : 2) * components + alignment - 1) / alignment * alignment;
  Bytes expected;
  for (int y = 0; y < 2; ++y) {
    for (int i = 0; i < 2 * components; ++i)
      expected.push_back((y + skip_rows) * stride + skip_pixels * components + i);
  }
  Bytes data(expected.back() + 1);
  std::iota(data.begin(), data.end(), 0);
  gl("glPixelStorei", GL_UNPACK_ALIGNMENT, alignment);
  gl("glPixelStorei", GL_UNPACK_ROW_LENGTH, row_length);
  gl("glPixelStorei", GL_UNPACK_SKIP_PIXELS, skip_pixels);
  gl("glPixelStorei", GL_UNPACK_SKIP_ROWS, skip_rows);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, format, 2, 2, 0, format, GL_UNSIGNED_BYTE, data);
  Bytes stored(expected.size());
  gl("glGetTexImage", GL_TEXTURE_2D, 0, format, GL_UNSIGNED_BYTE, stored);
  EXPECT_EQ(stored, expected);
  data.pop_back();
  EXPECT_THROW(
      gl("glTexImage2D", GL_TEXTURE_2D, 0, format, 2, 2, 0, format, GL_UNSIGNED_BYTE, data),
      gl::Refusal);
}

TEST(KnownFault, RowsStartWhereUnpackStateSaysAndTheLastIsNotPadded) {
  GlRig gl;
  gl("glPixelStorei", GL_PACK_ALIGNMENT, 1);
  int components = 0;
  for (const GLenum format : {GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA}) {
    ++components;
    for (const int alignment : {1, 2, 4, 8}) {
      for (const int row_length : {0, 5, 8}) {
        for (int skips = 0; skips < 9; ++skips)
          check_addressing(gl, format, components, alignment, row_length, skips % 3, skips / 3);
      }
    }
  }
}

TEST(KnownFault, NearestReadsTheTexelThatHoldsTheCoordinate) {
  GlRig gl;
  for (size_t axis = 0; axis < 3; ++axis) {
    set_filters(gl, kTargets[axis], GL_NEAREST);
    define_along(gl, axis, {0, 1, 2, 3});
    EXPECT_EQ(sample_along(gl, axis, 0.8), 3);
    for (const int size : {1, 4, 5, 64}) {
      Bytes texels(size);
      std::iota(texels.begin(), texels.end(), 0);
      define_along(gl, axis, texels);
      for (int i = -size; i < 2 * size; ++i) {
        for (const double fraction : {0.02, 0.5, 0.98}) {
          ASSERT_EQ(sample_along(gl, axis, (i + fraction) / size), (i + size) % size)
              << axis << ' ' << size << ' ' << i + fraction;
        }
      }
    }
  }
}

// The specification's table of texture functions.
Reals environment(GLenum mode, GLenum base, const Reals& stored, const Reals& f, const Reals& c) {
  const bool grey = base != GL_RGB && base != GL_RGBA;
  const double at =
      base == GL_INTENSITY ? stored[0] : (base == GL_RGB || base == GL_LUMINANCE ? 1 : stored[3]);
  Reals out = f;
  for (size_t i = 0; i < 3 && base != GL_ALPHA; ++i) {
    const double t = stored[grey ? 0 : i];
    if (mode == GL_REPLACE) out[i] = t;
    if (mode == GL_MODULATE) out[i] = f[i] * t;
    if (mode == GL_DECAL) out[i] = f[i] * (1 - at) + t * at;
    if (mode == GL_BLEND) out[i] = f[i] * (1 - t) + c[i] * t;
    if (mode == GL_ADD) out[i] = std::min(f[i] + t, 1.0);
  }
  if (base == GL_RGB || base == GL_LUMINANCE || mode == GL_DECAL) return out;
  out[3] = mode == GL_REPLACE ? at : f[3] * at;
  if (base == GL_INTENSITY && mode == GL_BLEND) out[3] = f[3] * (1 - at) + c[3] * at;
  if (base == GL_INTENSITY && mode == GL_ADD) out[3] = std::min(f[3] + at, 1.0);
  return out;
}

TEST(KnownFault, EachEnvironmentModeFollowsTheTableForEachBaseFormat) {
  GlRig gl;
  gl("glEnable", GL_TEXTURE_2D);
  gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
  gl("glColor4f", 0, 0, 1, 0.5);
  EXPECT_THAT(shade(gl, GL_RGBA, {255, 0, 0, 64}), ElementsAre(64, 0, 191, 128));

  const Reals fragment = {0.2, 0.8, 0.6, 0.4};
  gl("glColor4dv", fragment);
  gl("glTexEnvfv", GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, std::vector<float>{1, 0.4, 0, 0.8});
  for (const GLenum mode : {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD}) {
    gl("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    for (const GLenum base :
         {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA}) {
      if (mode == GL_DECAL && base != GL_RGB && base != GL_RGBA) continue;  // undefined
      const Colour drawn = shade(gl, base, {70, 140, 30, 200});
      const Reals expected =
          environment(mode, base, {70 / 255.0, 140 / 255.0, 30 / 255.0, 200 / 255.0}, fragment,
                      {1, 0.4, 0, 0.8});
      for (size_t i = 0; i < 4; ++i)
        EXPECT_NEAR(drawn[i], 255 * expected[i], 0.5)
            << gl::enum_name(mode) << ' ' << gl::enum_name(base);
    }
  }
}

TEST(KnownFault, TextureZeroKeepsItsImageAndAnyNameCanBeBound) {
  GlRig gl;
  for (size_t axis = 0; axis < 3; ++axis) {
    const std::array<uint32_t, 3> names = {0, 77U + static_cast<uint32_t>(axis),
                                           ~static_cast<uint32_t>(axis)};
    for (size_t i = 0; i < names.size(); ++i) {
      gl("glBindTexture", kTargets[axis], names[i]);
      set_filters(gl, kTargets[axis], GL_NEAREST);
      define_along(gl, axis, {static_cast<uint8_t>(10 * axis + i)});
    }
    for (size_t i = 0; i < names.size(); ++i) {
      gl("glBindTexture", kTargets[axis], names[i]);
      EXPECT_EQ(sample_along(gl, axis, 0), 10 * axis + i);
    }
  }
  EXPECT_EQ(gl.error(), GL_NO_ERROR);
}

TEST(KnownFault, ClampFiltersTheBorderColourInAndClampToEdgeDoesNot) {
  struct Case {
    GLenum wrap;
    GLenum filter;
    int on_edge;
    int outside;
  };
  GlRig gl;
  for (size_t axis = 0; axis < 3; ++axis) {
    define_along(gl, axis, Bytes(4, 255));
    for (const Case& each : {Case{GL_CLAMP, GL_LINEAR, 128, 128},
                             {GL_CLAMP, GL_NEAREST, 255, 255},
                             {GL_CLAMP_TO_EDGE, GL_LINEAR, 255, 255},
                             {GL_CLAMP_TO_BORDER, GL_LINEAR, 128, 0},
                             {GL_REPEAT, GL_LINEAR, 255, 255}}) {
      set_filters(gl, kTargets[axis], each.filter);
      gl("glTexParameteri", kTargets[axis], kWraps[axis], each.wrap);
      for (const int edge : {0, 1}) {
        EXPECT_EQ(sample_along(gl, axis, edge), each.on_edge) << axis << gl::enum_name(each.wrap);
        EXPECT_EQ(sample_along(gl, axis, 3 * edge - 1), each.outside)
            << axis << gl::enum_name(each.wrap);
      }
    }
  }
}

TEST(InternalFormats, EachIsStoredAndReportedAtItsStatedResolution) {
  config::BoardConfig board;
  board.gl.level = config::GlLevel::k1_1;
  GlRig gl(board);
  const std::vector<float> given = {0.70001F, 0.30001F, 0.123456F, 0.61803F};
  for (const ClassicFormat& format : classic_formats()) {
    SCOPED_TRACE(gl::enum_name(format.name));
    gl("glTexImage2D", GL_TEXTURE_2D, 0, format.name, 1, 1, 0, GL_RGBA, GL_FLOAT, given);
    EXPECT_EQ(gl.level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), format.name);
    const auto size = [&](GLenum name) { return gl.level_parameter(GL_TEXTURE_2D, 0, name); };
    const bool luminance = format.base == GL_LUMINANCE || format.base == GL_LUMINANCE_ALPHA;
    EXPECT_EQ(size(GL_TEXTURE_RED_SIZE), format.bits[1] != 0 ? format.bits[0] : 0);
    EXPECT_EQ(size(GL_TEXTURE_LUMINANCE_SIZE), luminance ? format.bits[0] : 0);
    EXPECT_EQ(size(GL_TEXTURE_INTENSITY_SIZE), format.base == GL_INTENSITY ? format.bits[0] : 0);

    std::vector<float> stored(4);
    gl("glGetTexImage", GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, stored);
    for (size_t i = 0; i < 4; ++i) {
      EXPECT_TRUE(i == 0 || size(GL_TEXTURE_RED_SIZE + i) == format.bits[i]);
      const double steps = (1 << format.bits[i]) - 1;
      const double absent = i == 3 ? 1 : 0;
      EXPECT_NEAR(stored[i], steps != 0 ? std::round(given[i] * steps) / steps : absent, 1e-7);
    }
  }
}

}  // namespace
}  // namespace texsim::test
