#include <GL/gl.h>
#include <GL/glext.h>
#include <gtest/gtest.h>
#include <squish.h>

#include <bit>
#include <cmath>
#include <set>

#include "oracle.hpp"
#include "texsim/datapath/upload/compress.hpp"
#include "texsim/datapath/upload/texel.hpp"

namespace texsim::datapath {
namespace {

using oracle::Bytes;
using F = PixelFormat;
using T = PixelType;

const StorageFormat& storage(std::string_view name) { return *find_storage_format(name); }

Rgba8 decoded(std::string_view name, const Bytes& element) {
  return decode_texel(storage(name), element.data());
}

Bytes random_element(const StorageFormat& format, std::mt19937& random) {
  Bytes element(format.bytes);
  for (uint8_t& byte : element) byte = random();
  return element;
}

// The widths that a name such as GL_LUMINANCE12_ALPHA4 states, a channel at a time.
std::vector<uint32_t> stated_widths(std::string name, size_t channels) {
  std::vector<uint32_t> widths;
  for (size_t at = 0; (at = name.find_first_of("123456789")) != std::string::npos;) {
    size_t length = 0;
    widths.push_back(std::stoi(name.substr(at), &length));
    name.erase(0, at + length);
  }
  while (widths.size() < channels) widths.insert(widths.begin(), widths.front());
  return widths;
}

#define NAMED(name) std::pair<uint32_t, const char*>(name, #name)

TEST(StorageFormats, EverySizedFormatHasItsStatedResolution) {
  // clang-format off
  const std::pair<uint32_t, const char*> sized[] = {
      NAMED(GL_ALPHA4), NAMED(GL_ALPHA8), NAMED(GL_ALPHA12), NAMED(GL_ALPHA16),
      NAMED(GL_LUMINANCE4), NAMED(GL_LUMINANCE8), NAMED(GL_LUMINANCE12), NAMED(GL_LUMINANCE16),
      NAMED(GL_INTENSITY4), NAMED(GL_INTENSITY8), NAMED(GL_INTENSITY12), NAMED(GL_INTENSITY16),
      NAMED(GL_LUMINANCE4_ALPHA4), NAMED(GL_LUMINANCE6_ALPHA2), NAMED(GL_LUMINANCE8_ALPHA8),
      NAMED(GL_LUMINANCE12_ALPHA4), NAMED(GL_LUMINANCE12_ALPHA12), NAMED(GL_LUMINANCE16_ALPHA16),
      NAMED(GL_R3_G3_B2), NAMED(GL_RGB4), NAMED(GL_RGB5), NAMED(GL_RGB8), NAMED(GL_RGB10),
      NAMED(GL_RGB12), NAMED(GL_RGB16), NAMED(GL_RGBA2), NAMED(GL_RGBA4), NAMED(GL_RGB5_A1),
      NAMED(GL_RGBA8), NAMED(GL_RGB10_A2), NAMED(GL_RGBA12), NAMED(GL_RGBA16), NAMED(GL_R8),
      NAMED(GL_R16), NAMED(GL_RG8), NAMED(GL_RG16), NAMED(GL_SRGB8), NAMED(GL_SRGB8_ALPHA8),
      NAMED(GL_SLUMINANCE8), NAMED(GL_SLUMINANCE8_ALPHA8), NAMED(GL_DEPTH_COMPONENT16),
      NAMED(GL_DEPTH_COMPONENT24), NAMED(GL_DEPTH_COMPONENT32), NAMED(GL_DEPTH_COMPONENT32F),
      NAMED(GL_DEPTH24_STENCIL8), NAMED(GL_DEPTH32F_STENCIL8), NAMED(GL_R11F_G11F_B10F),
      NAMED(GL_R16F), NAMED(GL_R32F), NAMED(GL_R8I), NAMED(GL_R8UI), NAMED(GL_R16I),
      NAMED(GL_R16UI), NAMED(GL_R32I), NAMED(GL_R32UI), NAMED(GL_RG16F), NAMED(GL_RG32F),
      NAMED(GL_RG8I), NAMED(GL_RG8UI), NAMED(GL_RG16I), NAMED(GL_RG16UI), NAMED(GL_RG32I),
      NAMED(GL_RG32UI), NAMED(GL_RGB16F), NAMED(GL_RGB32F), NAMED(GL_RGB8I), NAMED(GL_RGB8UI),
      NAMED(GL_RGB16I), NAMED(GL_RGB16UI), NAMED(GL_RGB32I), NAMED(GL_RGB32UI), NAMED(GL_RGBA16F),
      NAMED(GL_RGBA32F), NAMED(GL_RGBA8I), NAMED(GL_RGBA8UI), NAMED(GL_RGBA16I), NAMED(GL_RGBA16UI),
      NAMED(GL_RGBA32I), NAMED(GL_RGBA32UI)};
  // clang-format on
  for (const auto& [gl_enum, name] : sized) {
    const StorageFormat* format = find_storage_format(gl_enum);
    ASSERT_NE(format, nullptr) << name;
    std::vector<uint32_t> widths;
    using enum Channel;
    for (Channel channel :
         {kRed, kGreen, kBlue, kLuminance, kIntensity, kAlpha, kDepth, kStencil}) {
      if (format->bits(channel) != 0) widths.push_back(format->bits(channel));
    }
    EXPECT_EQ(widths, stated_widths(name, widths.size())) << name;
    const std::string_view text = name;
    EXPECT_EQ(format->integer(), text.ends_with('I')) << name;
    EXPECT_EQ(format->encoding == Encoding::kUnsigned, text.ends_with("UI")) << name;
    EXPECT_EQ(format->encoding == Encoding::kFloat, text.find('F') != text.npos) << name;
    EXPECT_EQ(format->srgb, text.starts_with("GL_S")) << name;
  }
}

TEST(StorageFormats, RowsAreDistinctAndElementsNeverStraddleALine) {
  for (const StorageFormat& format : storage_formats()) {
    EXPECT_EQ(find_storage_format(format.name), &format);
    EXPECT_EQ(find_storage_format(format.gl_enum), &format) << format.name;
    EXPECT_EQ(&describe(format.id), &format) << format.name;
    EXPECT_TRUE(std::has_single_bit(format.bytes) && format.bytes <= 16) << format.name;
  }
  EXPECT_EQ(find_storage_format("rgb7"), nullptr);
  EXPECT_EQ(find_storage_format(GL_RGB), nullptr);
}

TEST(HostFormats, IllegalPairsNameTheirError) {
  EXPECT_EQ(check_pairing(F::kRgb, T::kBitmap), Pairing::kInvalidEnum);
  EXPECT_EQ(check_pairing(F::kDepthStencil, T::kUnsignedInt), Pairing::kInvalidEnum);
  EXPECT_EQ(check_pairing(F::kRgbaInteger, T::kFloat), Pairing::kInvalidEnum);
  EXPECT_EQ(check_pairing(F::kBgr, T::kUnsignedShort565), Pairing::kInvalidOperation);
  EXPECT_EQ(check_pairing(F::kRgb, T::kUnsignedShort4444), Pairing::kInvalidOperation);
  EXPECT_EQ(check_pairing(F::kRgba, T::kUnsignedInt5999Rev), Pairing::kInvalidOperation);
  EXPECT_EQ(check_pairing(F::kRg, T::kUnsignedInt248), Pairing::kInvalidOperation);
  EXPECT_EQ(find_pixel_format(GL_BGRA)->id, F::kBgra);
  EXPECT_EQ(find_pixel_format(GL_INTENSITY), nullptr);
  EXPECT_EQ(find_pixel_type(GL_HALF_FLOAT)->id, T::kHalfFloat);
  EXPECT_EQ(find_pixel_type(GL_DOUBLE), nullptr);
}

TEST(DecodeTexel, SpreadsEachBaseFormat) {
  EXPECT_EQ(decoded("l8", {7}), (Rgba8{7, 7, 7, 255}));
  EXPECT_EQ(decoded("i8", {7}), (Rgba8{7, 7, 7, 7}));
  EXPECT_EQ(decoded("a8", {7}), (Rgba8{0, 0, 0, 7}));
  EXPECT_EQ(decoded("l8a8", {7, 9}), (Rgba8{7, 7, 7, 9}));
  EXPECT_EQ(decoded("r8", {7}), (Rgba8{7, 0, 0, 255}));
  EXPECT_EQ(decoded("rg8", {7, 9}), (Rgba8{7, 9, 0, 255}));
  EXPECT_EQ(decoded("rgb8", {1, 2, 3, 4}), (Rgba8{1, 2, 3, 255}));
  EXPECT_EQ(decoded("depth16", {0x80, 0x80}), (Rgba8{128, 128, 128, 255}));
}

TEST(DecodeTexel, NarrowFieldsRepeatAndWideOnesRound) {
  EXPECT_EQ(decoded("rgb332", {0b01'110'101}), (Rgba8{0b10110110, 0b11011011, 0b01010101, 255}));
  EXPECT_EQ(decoded("rgb5a1", {0b000'00011, 0b1'11100'00}),
            (Rgba8{0b00011000, 0, 0b11100111, 255}));
  for (const unsigned width : {10, 12, 16}) {
    const uint32_t largest = (1U << width) - 1;
    for (uint32_t value = 0; value <= largest; ++value) {
      ASSERT_EQ(unorm_to_8(value, width), std::lround(value * 255.0 / largest));
    }
  }
}

TEST(DecodeTexel, SrgbColourIsMadeLinearAndAlphaIsNot) {
  EXPECT_EQ(decoded("srgb8a8", {10, 128, 188, 128}), (Rgba8{1, 55, 128, 128}));
  EXPECT_EQ(decoded("dxt1_srgb", {0x10, 0x80, 0, 0, 0, 0, 0, 0}), (Rgba8{59, 0, 59, 255}));
  for (const double value : {0.001, 0.2, 1.0}) {
    EXPECT_NEAR(srgb_to_linear(linear_to_srgb(value)), value, 1e-12);
  }
}

TEST(DecodeTexel, FloatsAndSignedValuesClamp) {
  EXPECT_EQ(decoded("rgba16f", {0, 0xBC, 0, 0x34, 0, 0x40, 0, 0x7E}), (Rgba8{0, 64, 255, 0}));
  EXPECT_EQ(decoded("rg8_snorm", {0x80, 0x40}), (Rgba8{0, 129, 0, 255}));
}

TEST(DecodeTexel, DepthWidensAndNarrowsToTwentyFourBits) {
  EXPECT_EQ(decode_depth24(storage("depth16"), Bytes{0xFF, 0xFF}.data()), 0xFFFFFFU);
  EXPECT_EQ(decode_depth24(storage("depth24s8"), Bytes{1, 2, 3, 4}.data()), 0x030201U);
  EXPECT_EQ(decode_depth24(storage("depth32"), Bytes{0, 0, 0, 0x40}.data()), 0x400000U);
  EXPECT_EQ(decode_depth24(storage("depth32f"), Bytes{0, 0, 0x40, 0x3F}.data()), 0xBFFFFFU);
}

TEST(ReadTexel, KeepsLuminanceInRedAlone) {
  EXPECT_EQ(read_texel(storage("i8"), Bytes{51}.data()), (Pixel{0.2, 0, 0, 1}));
  EXPECT_EQ(read_texel(storage("l8a8"), Bytes{51, 0}.data()), (Pixel{0.2, 0, 0, 0}));
  EXPECT_EQ(read_texel(storage("r8_snorm"), Bytes{0x80}.data()), (Pixel{-1, 0, 0, 1}));
  EXPECT_EQ(read_texel(storage("r16i"), Bytes{0xFE, 0xFF}.data()), (Pixel{-2, 0, 0, 1}));
}

TEST(ReadTexel, WritingWhatWasReadChangesNothing) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> real(-0.5, 1.5);
  for (const StorageFormat& format : storage_formats()) {
    if (format.compressed()) continue;
    for (int i = 0; i < 50; ++i) {
      const double scale = i % 2 == 0 ? 1 : 30000;
      Bytes first(format.bytes);
      Bytes second(format.bytes);
      write_texel(format, {real(random) * scale, real(random) * scale, real(random), real(random)},
                  first.data());
      write_texel(format, read_texel(format, first.data()), second.data());
      ASSERT_EQ(first, second) << format.name;
    }
  }
}

TEST(Blocks, S3tcDecodesAsTheLibraryDoes) {
  std::mt19937 random(2);
  for (const auto& [name, method] :
       {std::pair{"dxt1a", squish::kDxt1}, {"dxt3", squish::kDxt3}, {"dxt5", squish::kDxt5}}) {
    for (int i = 0; i < 500; ++i) {
      Bytes block = random_element(storage(name), random);
      if (i % 10 == 0) std::fill_n(block.begin(), 4, block[0]);  // equal ends
      std::array<Rgba8, 16> wanted;
      squish::Decompress(&wanted[0].r, block.data(), method);
      for (unsigned texel = 0; texel < 16; ++texel) {
        ASSERT_EQ(decode_texel(storage(name), block.data(), texel % 4, texel / 4), wanted[texel])
            << name;
      }
    }
  }
}

TEST(Blocks, Dxt1WithoutAlphaHasOpaqueBlack) {
  const Bytes block{0, 0, 0xFF, 0xFF, 3, 0, 0, 0};
  EXPECT_EQ(decoded("dxt1", block), (Rgba8{0, 0, 0, 255}));
  EXPECT_EQ(decoded("dxt1a", block), (Rgba8{0, 0, 0, 0}));
}

double rgtc_by_the_specification(const uint8_t* half, unsigned texel, bool is_signed) {
  const auto end = [&](int i) { return is_signed ? static_cast<int8_t>(half[i]) : int{half[i]}; };
  const double first = std::max(-1.0, end(0) / (is_signed ? 127.0 : 255.0));
  const double second = std::max(-1.0, end(1) / (is_signed ? 127.0 : 255.0));
  const int code = oracle::bits_at(half, 16 + 3 * texel, 3);
  if (code < 2) return code == 0 ? first : second;
  if (end(0) > end(1)) return ((8 - code) * first + (code - 1) * second) / 7;
  if (code < 6) return ((6 - code) * first + (code - 1) * second) / 5;
  return code == 7 ? 1 : is_signed ? -1 : 0;
}

TEST(Blocks, RgtcIsWithinOneStepOfTheSpecification) {
  std::mt19937 random(3);
  for (const auto* name : {"rgtc1", "rgtc2", "rgtc1_snorm", "rgtc2_snorm"}) {
    const StorageFormat& format = storage(name);
    const bool is_signed = format.name.ends_with("snorm");
    for (unsigned i = 0; i < 3000; ++i) {
      const Bytes block = random_element(format, random);
      const Pixel pixel = read_texel(format, block.data(), i % 4, i / 4 % 4);
      const Rgba8 texel = decode_texel(format, block.data(), i % 4, i / 4 % 4);
      for (unsigned c = 0; c < 4; ++c) {
        const double wanted = 8 * c < format.bytes
                                  ? rgtc_by_the_specification(&block[8 * c], i % 16, is_signed)
                              : c == 3 ? 1
                                       : 0;
        ASSERT_NEAR(pixel[c], wanted, 0.9 / (is_signed ? 127 : 255)) << name;
        ASSERT_EQ(texel.*kRgbaChannels[c], std::lround(std::max(pixel[c], 0.0) * 255)) << name;
      }
    }
  }
}

TEST(Blocks, ASmoothImageOfAnySizeSurvivesCompression) {
  for (const StorageFormat& format : storage_formats()) {
    if (!format.compressed()) continue;
    const double lowest = format.encoding == Encoding::kSignedRgtc ? -0.4 : 0.1;
    for (const auto& [width, height] : {std::pair{1U, 1U}, {2U, 7U}, {13U, 8U}}) {
      std::vector<Pixel> pixels;
      for (uint32_t i = 0; i < width * height; ++i) {
        const uint32_t row = i / width;
        const double ramp = lowest + 0.02 * (i % width) + 0.03 * row;
        pixels.push_back({ramp, 0.8 - ramp / 2, 0.5, format.bytes == 8 ? 1 : 1 - ramp});
      }
      const Bytes blocks = compress_image(format, pixels, width, height);
      ASSERT_EQ(blocks.size(), (width + 3) / 4 * ((height + 3) / 4) * format.bytes);
      const std::vector<Pixel> back = read_image(format, blocks, width, height);
      for (size_t i = 0; i < 4 * pixels.size(); ++i) {
        if (!format.stores(i % 4)) continue;
        ASSERT_NEAR(back[i / 4][i % 4], pixels[i / 4][i % 4], 0.04) << format.name << " " << i;
      }
    }
  }
}

TEST(Blocks, CompressionKeepsExtremesExactly) {
  const std::vector<Pixel> pixels{{-1, 1, 0, 0}, {1, 0, 0, 1}, {0, -1, 0, 1}};
  const auto round_trip = [&](std::string_view name) {
    return read_image(storage(name), compress_image(storage(name), pixels, 3, 1), 3, 1);
  };
  EXPECT_EQ(round_trip("rgtc2_snorm"),
            (std::vector<Pixel>{{-1, 1, 0, 1}, {1, 0, 0, 1}, {0, -1, 0, 1}}));
  EXPECT_EQ(round_trip("dxt1a"), (std::vector<Pixel>{{0, 0, 0, 0}, {1, 0, 0, 1}, {0, 0, 0, 1}}));
}

}  // namespace
}  // namespace texsim::datapath
