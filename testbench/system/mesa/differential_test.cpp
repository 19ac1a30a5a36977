// The board against Mesa, where both implement the specification: no borders, no imaging.
// docs/conformance.md settles each allowance that is made here.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <optional>
#include <random>

#include "mesa_rig.hpp"
#include "support/classic_formats.hpp"
#include "texsim/datapath/upload/host_format.hpp"
#include "texsim/datapath/upload/storage_format.hpp"

namespace texsim::test {
namespace {

using datapath::Number;
using datapath::PixelFormatRow;
using datapath::PixelKind;
using datapath::PixelTypeRow;
using Floats = std::vector<float>;

constexpr size_t kDataBytes = 2048;

bool mesa_lacks(const PixelFormatRow& format, const PixelTypeRow& type) {
  const bool uneven_fields =
      type.packed_components == 4 && type.fields[0].width != type.fields[3].width;
  return format.gl_enum == GL_ABGR_EXT && uneven_fields;
}

class Mesa : public testing::Test {
 protected:
  static constexpr int kSide = 16;

  int below(int limit) { return static_cast<int>(random_() % limit); }
  float between(float low, float high) {
    return low + (high - low) * static_cast<float>(below(4096)) / 4096;
  }
  GLenum one_of(std::initializer_list<GLenum> choices) {
    return choices.begin()[below(choices.size())];
  }
  Floats colour() { return {between(0, 1), between(0, 1), between(0, 1), between(0, 1)}; }

  // Floats are finite, and reach a little past [0, 1].
  Bytes data(GLenum type = GL_UNSIGNED_BYTE, bool swapped = false) {
    Bytes bytes(kDataBytes);
    for (uint8_t& byte : bytes) byte = random_();
    for (size_t i = 0; i < bytes.size(); i += 4) {
      const float value = between(-0.25, 1.25);
      if (type == GL_FLOAT) std::memcpy(&bytes[i], &value, 4);
      if (type == GL_FLOAT && swapped) std::reverse(&bytes[i], &bytes[i] + 4);
      for (const size_t high : {i + (swapped ? 0 : 1), i + (swapped ? 2 : 3)}) {
        if (type == GL_HALF_FLOAT) bytes[high] &= 0xBF;
      }
    }
    return bytes;
  }

  // Pack names lie 16 above unpack names. Returns whether bytes are swapped.
  bool randomise_store(GLenum offset) {
    const int swapped = below(2);
    both_("glPixelStorei", GL_UNPACK_SWAP_BYTES + offset, swapped);
    both_("glPixelStorei", GL_UNPACK_LSB_FIRST + offset, below(2));
    both_("glPixelStorei", GL_UNPACK_ALIGNMENT + offset, 1 << below(4));
    both_("glPixelStorei", GL_UNPACK_ROW_LENGTH + offset, below(2) * (7 + below(3)));
    // Mesa swaps the wrong bytes of an image with skips.
    both_("glPixelStorei", GL_UNPACK_SKIP_PIXELS + offset, swapped != 0 ? 0 : below(3));
    both_("glPixelStorei", GL_UNPACK_SKIP_ROWS + offset, swapped != 0 ? 0 : below(3));
    return swapped != 0;
  }

  template <typename Visit>
  static void for_each_colour_pairing(Visit visit) {
    for (const PixelFormatRow& format : datapath::pixel_formats()) {
      for (const PixelTypeRow& type : datapath::pixel_types()) {
        if (format.kind != PixelKind::kColour || mesa_lacks(format, type) ||
            check_pairing(format.id, type.id) != datapath::Pairing::kLegal)
          continue;
        SCOPED_TRACE(std::string(format.name) + ' ' + std::string(type.name));
        visit(format, type);
      }
    }
  }

  template <typename Values>
  void expect_near(const std::pair<Values, Values>& results,
                   const std::array<double, 4>& tolerance) {
    EXPECT_EQ(both_.ours.error(), GL_NO_ERROR);
    EXPECT_EQ(both_.mesa.error(), GL_NO_ERROR);
    for (size_t i = 0; i < results.first.size(); ++i) {
      ASSERT_NEAR(results.first[i], results.second[i], tolerance[i % 4]) << "value " << i;
    }
  }
  template <typename Values>
  void expect_near(const std::pair<Values, Values>& results, double tolerance) {
    expect_near(results, {tolerance, tolerance, tolerance, tolerance});
  }

  auto texels(size_t count, GLenum target = GL_TEXTURE_2D) {
    return both_.read(Floats(4 * count), "glGetTexImage", target, 0, GL_RGBA, GL_FLOAT);
  }
  auto pixels(int side) {
    return both_.read(Bytes(static_cast<size_t>(4) * side * side), "glReadPixels", 0, 0, side, side,
                      GL_RGBA, GL_UNSIGNED_BYTE);
  }
  void touch_one_pixel() { both_("glRectf", -1.0F, -1.0F, -0.875F, -0.875F); }

  Both both_{kSide};
  std::mt19937 random_{1};
};

// OpenGL 1.x maps a signed c to (2c + 1) / (2^n - 1), and Mesa takes 4.2's c / (2^(n-1) - 1).
double signed_rule_gap(const PixelTypeRow& type) {
  return type.number == Number::kSigned ? 1 / (std::ldexp(1, 8 * type.bytes) - 1) : 0;
}

TEST_F(Mesa, AgreesOnEveryFormatTypeAndInternalFormat) {
  for_each_colour_pairing([&](const PixelFormatRow& format, const PixelTypeRow& type) {
    if (type.id == datapath::PixelType::kUnsignedInt10f11f11fRev) return;  // random bits make NaNs
    for (const ClassicFormat& internal : classic_formats()) {
      SCOPED_TRACE(gl::enum_name(internal.name));
      const Bytes bytes = data(type.gl_enum, randomise_store(0));
      both_("glTexImage2D", GL_TEXTURE_2D, 0, internal.name, 4, 2, 0, format.gl_enum, type.gl_enum,
            bytes);
      // Each rounds to the resolution that it stores, and Mesa's can be coarser or finer.
      std::array<double, 4> tolerance = {};
      for (GLenum i = 0; i < 4; ++i) {
        GLenum size = GL_TEXTURE_RED_SIZE + i;
        if (i == 0 && internal.bits[1] == 0)
          size =
              internal.base == GL_INTENSITY ? GL_TEXTURE_INTENSITY_SIZE : GL_TEXTURE_LUMINANCE_SIZE;
        const auto [ours, mesa] =
            both_.read(std::vector<int>(1), "glGetTexLevelParameteriv", GL_TEXTURE_2D, 0, size);
        if (ours[0] != 0)
          tolerance[i] = 0.5 / ((1 << ours[0]) - 1) + 0.5 / ((1 << mesa[0]) - 1) +
                         signed_rule_gap(type) + 1e-6;
      }
      expect_near(texels(8), tolerance);
    }
  });
}

// One row under the default unpack state, as Mesa misplaces other rows when it transfers them.
TEST_F(Mesa, AgreesOnScaleBiasAndMaps) {
  for (int round = 0; round < 200; ++round) {
    for (const GLenum name : {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE,
                              GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS}) {
      both_("glPixelTransferf", name, between(-0.5, 1));
    }
    for (GLenum map = GL_PIXEL_MAP_I_TO_R; map <= GL_PIXEL_MAP_A_TO_A; ++map)
      both_("glPixelMapfv", map, 1 << below(3), colour());
    both_("glPixelTransferi", GL_INDEX_SHIFT, below(5) - 2);
    both_("glPixelTransferi", GL_INDEX_OFFSET, below(9));
    const GLenum format = one_of({GL_COLOR_INDEX, GL_LUMINANCE_ALPHA, GL_BGR, GL_RGBA});
    const bool indices = format == GL_COLOR_INDEX;
    both_("glPixelTransferi", GL_MAP_COLOR, indices ? 0 : below(2));
    const GLenum type =
        one_of({GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GLenum(indices ? GL_BITMAP : GL_FLOAT)});
    SCOPED_TRACE(gl::enum_name(format) + ' ' + gl::enum_name(type));
    both_("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA16, 8, 1, 0, format, type, data(type));
    // Mesa takes indices through 8-bit colours.
    expect_near(texels(8), indices ? 0.51 / 255 : 2.0 / 65535);
  }
}

// Black and white texels have one encoding in every unsigned or float type, so bytes must match.
TEST_F(Mesa, AgreesOnWherePackingPutsEachByte) {
  Bytes image = data();
  for (uint8_t& byte : image) byte = byte < 128 ? 0 : 255;
  both_("glTexImage2D", GL_TEXTURE_2D, 0, GL_RGBA8, 3, 3, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
  both_("glWindowPos2i", 0, 0);
  both_("glDrawPixels", 3, 3, GL_RGBA, GL_UNSIGNED_BYTE, image);
  for_each_colour_pairing([&](const PixelFormatRow& format, const PixelTypeRow& type) {
    randomise_store(GL_PACK_SWAP_BYTES - GL_UNPACK_SWAP_BYTES);
    const Bytes untouched(kDataBytes, 0x5A);

    // A luminance of 1 overflows Mesa's 32-bit integers.
    const bool luminance = format.gl_enum == GL_LUMINANCE || format.gl_enum == GL_LUMINANCE_ALPHA;
    if (luminance && (type.gl_enum == GL_INT || type.gl_enum == GL_UNSIGNED_INT)) return;
    expect_near(
        both_.read(untouched, "glGetTexImage", GL_TEXTURE_2D, 0, format.gl_enum, type.gl_enum), 0);
    expect_near(both_.read(untouched, "glReadPixels", 0, 0, 3, 3, format.gl_enum, type.gl_enum), 0);
  });
}

TEST_F(Mesa, AgreesOnLaterFormats) {
  for (const datapath::StorageFormat& format : datapath::storage_formats()) {
    SCOPED_TRACE(format.name);
    if (format.indexed()) continue;  // Mesa has no palettes
    if (format.compressed()) {
      both_("glCompressedTexImage2D", GL_TEXTURE_2D, 0, format.gl_enum, 16, 16, 0,
            16 * format.bytes, data());
      expect_near(texels(256),
                  format.encoding == datapath::Encoding::kSignedRgtc ? 1.01 / 127 : 1.01 / 255);
    } else if (format.integer()) {
      both_("glTexImage2D", GL_TEXTURE_2D, 0, format.gl_enum, 4, 4, 0, GL_RGBA_INTEGER, GL_SHORT,
            data());
      expect_near(both_.read(std::vector<int>(64), "glGetTexImage", GL_TEXTURE_2D, 0,
                             GL_RGBA_INTEGER, GL_INT),
                  0);
    } else if (format.has_depth()) {
      both_("glTexImage2D", GL_TEXTURE_2D, 0, format.gl_enum, 4, 4, 0, GL_DEPTH_COMPONENT,
            GL_UNSIGNED_SHORT, data());
      expect_near(
          both_.read(Floats(16), "glGetTexImage", GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT),
          1e-6);
    } else if (format.encoding != datapath::Encoding::kUnorm || format.srgb ||
               format.base == datapath::BaseFormat::kRg) {
      both_("glTexImage2D", GL_TEXTURE_2D, 0, format.gl_enum, 4, 4, 0, GL_RGBA, GL_FLOAT,
            data(GL_FLOAT));
      expect_near(texels(16), format.gl_enum == GL_R11F_G11F_B10F ? 1.0 / 32 : 1.01 / 127);
    }
  }
}

// One coordinate for the whole primitive, with the level of detail pinned by its clamps.
TEST_F(Mesa, AgreesOnWrappingAndFiltering) {
  both_("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
  for (const GLenum target : {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D}) {
    both_("glEnable", target);
    for (int level = 0; level < 4; ++level) {
      const int height = std::max(4 >> level, 1);
      if (target == GL_TEXTURE_1D)
        both_("glTexImage1D", target, level, 4, 8 >> level, 0, GL_RGBA, GL_UNSIGNED_BYTE, data());
      if (target == GL_TEXTURE_2D)
        both_("glTexImage2D", target, level, 4, 8 >> level, height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
              data());
      if (target == GL_TEXTURE_3D)
        both_("glTexImage3D", target, level, 4, 8 >> level, height, height, 0, GL_RGBA,
              GL_UNSIGNED_BYTE, data());
    }
    for (int round = 0; round < 400; ++round) {
      SCOPED_TRACE(gl::enum_name(target) + " round " + std::to_string(round));
      Floats coordinates;
      for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R}) {
        const GLenum wrap = one_of({GL_REPEAT, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER,
                                    GL_MIRRORED_REPEAT, GL_MIRROR_CLAMP_EXT,
                                    GL_MIRROR_CLAMP_TO_EDGE_EXT, GL_MIRROR_CLAMP_TO_BORDER_EXT});
        both_("glTexParameteri", target, axis, wrap);
        float& at = coordinates.emplace_back((static_cast<float>(below(128)) - 47.5F) / 32);
        // Within half a texel of the mirror, Mesa filters the border in.
        if (wrap == GL_MIRROR_CLAMP_EXT || wrap == GL_MIRROR_CLAMP_TO_BORDER_EXT)
          at += std::copysign(0.5F, at);
      }
      const GLenum filter =
          one_of({GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_NEAREST,
                  GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR});
      both_("glTexParameteri", target, GL_TEXTURE_MIN_FILTER, filter);
      both_("glTexParameteri", target, GL_TEXTURE_MAG_FILTER, GL_NEAREST + filter % 2);
      both_("glTexParameteri", target, GL_TEXTURE_BASE_LEVEL, below(2));
      both_("glTexParameterfv", target, GL_TEXTURE_BORDER_COLOR, colour());
      both_("glTexParameterf", target, GL_TEXTURE_MIN_LOD,
            (static_cast<float>(below(16)) - 1.5F) / 4);
      both_("glTexCoord3fv", coordinates);
      touch_one_pixel();
      expect_near(pixels(1), 1);
    }
  }
}

TEST_F(Mesa, AgreesOnTextureEnvironments) {
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    // The second unit only offers its texture: the board rounds between units, and Mesa does not.
    for (const GLenum unit : {GL_TEXTURE1, GL_TEXTURE0}) {
      both_("glActiveTexture", unit);
      both_("glBindTexture", GL_TEXTURE_2D, unit);
      both_("glEnable", GL_TEXTURE_2D);
      both_("glTexImage2D", GL_TEXTURE_2D, 0, one_of({GL_ALPHA, 1, 2, 3, 4, GL_INTENSITY, GL_RG}),
            1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, data());
      both_("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
      for (const GLenum name : {GL_COMBINE_RGB, GL_COMBINE_ALPHA})
        both_("glTexEnvi", GL_TEXTURE_ENV, name, GL_REPLACE);
      for (const GLenum name : {GL_SOURCE0_RGB, GL_SOURCE0_ALPHA})
        both_("glTexEnvi", GL_TEXTURE_ENV, name, GL_PREVIOUS);
    }
    const GLenum mode = one_of({GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_COMBINE, GL_COMBINE,
                                GL_COMBINE, GL_COMBINE4_NV});
    both_("glTexEnvi", GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
    for (const GLenum name : {GL_COMBINE_RGB, GL_COMBINE_ALPHA}) {
      GLenum function =
          one_of({GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT,
                  GL_MODULATE_ADD_ATI, GL_MODULATE_SIGNED_ADD_ATI, GL_MODULATE_SUBTRACT_ATI});
      if (name == GL_COMBINE_RGB && below(5) == 0) function = one_of({GL_DOT3_RGB, GL_DOT3_RGBA});
      if (mode == GL_COMBINE4_NV) function = one_of({GL_ADD, GL_ADD_SIGNED});
      both_("glTexEnvi", GL_TEXTURE_ENV, name, function);
    }
    for (GLenum i = 0; i < 4; ++i) {
      for (const GLenum source : {GL_SOURCE0_RGB, GL_SOURCE0_ALPHA}) {
        both_("glTexEnvi", GL_TEXTURE_ENV, source + i,
              one_of({GL_TEXTURE, GL_TEXTURE1, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS, GL_ZERO,
                      GL_ONE}));
      }
      both_("glTexEnvi", GL_TEXTURE_ENV, GL_OPERAND0_RGB + i, GL_SRC_COLOR + below(4));
      both_("glTexEnvi", GL_TEXTURE_ENV, GL_OPERAND0_ALPHA + i, GL_SRC_ALPHA + below(2));
    }
    for (const GLenum scale : {GL_RGB_SCALE, GL_ALPHA_SCALE})
      both_("glTexEnvi", GL_TEXTURE_ENV, scale, 1 << below(3));
    Floats constant = colour();
    for (float& component : constant) component = std::round(component * 255) / 255;
    both_("glTexEnvfv", GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, constant);
    both_("glColor4ubv", data());
    touch_one_pixel();
    expect_near(pixels(1), 1);
  }
}

TEST_F(Mesa, AgreesOnPixelRectanglesBitmapsAndCopies) {
  both_("glClear", GL_COLOR_BUFFER_BIT);
  for (int round = 0; round < 100; ++round) {
    SCOPED_TRACE(round);
    randomise_store(0);
    both_("glColor4ubv", data());
    both_("glWindowPos2i", below(kSide), below(kSide));
    both_("glPixelZoom", static_cast<float>(below(7) - 3), static_cast<float>(below(7) - 3));
    both_("glDrawPixels", 1 + below(5), 1 + below(5), one_of({GL_RGB, GL_BGRA, GL_LUMINANCE}),
          GL_UNSIGNED_BYTE, data());
    both_("glBitmap", 1 + below(5), below(6), between(-2, 2), between(-2, 2), 3.0F, -2.0F, data());
    both_("glCopyPixels", below(8), below(8), 1 + below(4), 1 + below(4), GL_COLOR);
    expect_near(pixels(kSide), 0);
    both_("glCopyTexImage2D", GL_TEXTURE_2D, 0,
          one_of({GL_RGB, GL_ALPHA, GL_LUMINANCE_ALPHA, GL_INTENSITY}), below(8), below(8), 4, 4,
          0);
    both_("glCopyTexSubImage2D", GL_TEXTURE_2D, 0, below(2), below(2), below(8), below(8), 3, 2);
    expect_near(texels(16), 1e-6);
    if (HasFailure()) return;
  }
}

// The error where the pages part from the later specification that Mesa follows.
std::optional<GLenum> error_of_the_pages(GLenum internal, const PixelFormatRow& format,
                                         const PixelTypeRow& type) {
  if (format.gl_enum == GL_STENCIL_INDEX && internal != GL_DEPTH_COMPONENT16)
    return GL_INVALID_ENUM;
  if (format.gl_enum == GL_DEPTH_STENCIL || format.gl_enum == GL_RGB) return std::nullopt;
  if (type.gl_enum == GL_UNSIGNED_INT_5_9_9_9_REV) return GL_INVALID_OPERATION;
  if (format.kind == PixelKind::kInteger && type.packed_components > 2) return GL_INVALID_OPERATION;
  return std::nullopt;
}

TEST_F(Mesa, AgreesOnWhichFormatsAndTypesAreErrors) {
  for (const PixelFormatRow& format : datapath::pixel_formats()) {
    for (const PixelTypeRow& type : datapath::pixel_types()) {
      if (mesa_lacks(format, type)) continue;
      for (const GLenum internal : {GL_RGBA8, GL_DEPTH_COMPONENT16, GL_RGBA8UI}) {
        both_("glTexImage2D", GL_TEXTURE_2D, 0, internal, 1, 1, 0, format.gl_enum, type.gl_enum,
              nullptr);
        EXPECT_EQ(both_.ours.error(),
                  error_of_the_pages(internal, format, type).value_or(both_.mesa.error()))
            << format.name << ' ' << type.name << ' ' << gl::enum_name(internal);
      }
    }
  }
}

}  // namespace
}  // namespace texsim::test
