// Anisotropic filtering against a supersampled picture, and its cost against hand arithmetic.
#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <iostream>
#include <random>

#include "support/gl_rig.hpp"

namespace texsim::test {
namespace {

constexpr int kWindow = 96;
constexpr int kSide = 256;

config::BoardConfig board_with(uint32_t max_anisotropy) {
  config::BoardConfig board;
  board.filter.max_anisotropy = max_anisotropy;
  return board;
}

// Tiles of 8 x 8 texels, each of a random grey, with a finer grain over them.
Bytes floor_texels() {
  std::mt19937 random(1);
  Bytes tiles(kSide * kSide / 64);
  for (uint8_t& tile : tiles) tile = random() % 192;
  Bytes texels;
  for (int i = 0; i < kSide * kSide; ++i) {
    texels.push_back(tiles[i / kSide / 8 * (kSide / 8) + i % kSide / 8] + random() % 64);
  }
  return texels;
}

void load_floor(GlRig& gl, float anisotropy) {
  gl("glEnable", GL_TEXTURE_2D);
  gl("glTexImage2D", GL_TEXTURE_2D, 0, GL_LUMINANCE8, kSide, kSide, 0, GL_LUMINANCE,
     GL_UNSIGNED_BYTE, floor_texels());
  gl("glGenerateMipmap", GL_TEXTURE_2D);
  gl("glTexParameteri", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  gl("glTexParameterf", GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
}

// A floor one unit below the eye fills the window, and its horizon lies just above the top.
// Positions on the screen run from 0 to 1.
struct Floor {
  double turn;  // of the texture, in radians

  static double distance(double y) { return 1 / (1.03 - y); }

  std::array<double, 2> coordinates(double x, double y) const {
    constexpr double kRepeatsInAUnit = 0.125;
    const double across = (x - 0.5) * distance(y) * kRepeatsInAUnit;
    const double along = distance(y) * kRepeatsInAUnit;
    return {across * std::cos(turn) - along * std::sin(turn),
            across * std::sin(turn) + along * std::cos(turn)};
  }

  Bytes drawn(uint32_t ratio) const {
    GlRig gl(board_with(ratio), kWindow);
    load_floor(gl, 16);
    gl("glBegin", GL_QUADS);
    for (const auto [x, y] : {std::array{0.0, 0.0}, {1.0, 0.0}, {1.0, 1.0}, {0.0, 1.0}}) {
      const double w = distance(y);
      gl("glTexCoord2d", coordinates(x, y)[0], coordinates(x, y)[1]);
      gl("glVertex4d", (2 * x - 1) * w, (2 * y - 1) * w, 0, w);
    }
    gl("glEnd");
    return gl.picture();
  }

  // Each pixel is the mean of the texels under a grid of points, with no filter and no mipmap.
  std::vector<double> supersampled() const {
    constexpr int kAcross = 4;
    constexpr int kUp = 64;
    const Bytes texels = floor_texels();
    const auto texel = [](double coordinate) {
      return static_cast<int>(std::floor(coordinate * kSide)) & (kSide - 1);
    };
    std::vector<double> picture(kWindow * kWindow);
    for (int y = 0; y < kWindow * kUp; ++y) {
      for (int x = 0; x < kWindow * kAcross; ++x) {
        const auto [s, t] =
            coordinates((x + 0.5) / (kWindow * kAcross), (y + 0.5) / (kWindow * kUp));
        picture[y / kUp * kWindow + x / kAcross] +=
            texels[texel(t) * kSide + texel(s)] / double{kAcross * kUp};
      }
    }
    return picture;
  }
};

double rms_error(const Bytes& drawn, const std::vector<double>& exact) {
  double sum = 0;
  for (size_t i = 0; i < exact.size(); ++i) sum += std::pow(drawn[4 * i] - exact[i], 2);
  return std::sqrt(sum / static_cast<double>(exact.size()));
}

TEST(Anisotropy, EachRatioIsCloserThanTrilinearToASupersampledFloor) {
  for (const Floor floor : {Floor{0}, Floor{0.6}}) {
    const std::vector<double> exact = floor.supersampled();
    const double trilinear = rms_error(floor.drawn(1), exact);
    std::cout << "turn " << floor.turn << ", RMS error at ratio 1: " << trilinear;
    double before = trilinear;
    for (uint32_t ratio = 2; ratio <= 16; ++ratio) {
      const double error = rms_error(floor.drawn(ratio), exact);
      std::cout << ", " << ratio << ": " << error;
      EXPECT_LT(error, trilinear) << ratio;
      if (!std::has_single_bit(ratio)) continue;
      EXPECT_LT(error, before) << ratio;
      before = error;
    }
    std::cout << '\n';
  }
}

// A pixel steps 1 texel in s and `stretch` texels in t.
uint64_t footprints_for_each_pixel(const config::BoardConfig& board, float asked, double stretch) {
  constexpr int kPixels = 16;
  GlRig gl(board, kPixels);
  load_floor(gl, asked);
  gl("glMatrixMode", GL_TEXTURE);
  gl("glScaled", 1.0 * kPixels / kSide, stretch * kPixels / kSide, 1);
  gl.draw_texture();
  return gl.simulator.counters().tmu[0].footprints / (kPixels * kPixels);
}

TEST(Anisotropy, CostsAFootprintForEachProbeAndLevel) {
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 16, 1), 1);
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 16, 1.1), 2);  // one trilinear probe
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 16, 5), 5);
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 16, 24), 32);  // between levels 0 and 1
  EXPECT_EQ(footprints_for_each_pixel(board_with(4), 16, 8), 4);     // level 1 alone
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 2, 8), 2);
  EXPECT_EQ(footprints_for_each_pixel(board_with(16), 1, 8), 1);
}

TEST(Anisotropy, TheDriverCanForceIt) {
  config::BoardConfig board = board_with(4);
  board.driver.min_anisotropy = 16;
  EXPECT_EQ(footprints_for_each_pixel(board, 1, 8), 4);
}

TEST(Anisotropy, ABoardWithoutItSaysSo) {
  GlRig gl;
  load_floor(gl, 2);
  EXPECT_TRUE(gl.device.unsupported().contains("anisotropic filtering"));
  gl("glTexParameterf", GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5);
  EXPECT_EQ(gl.error(), GL_INVALID_VALUE);
}

}  // namespace
}  // namespace texsim::test
