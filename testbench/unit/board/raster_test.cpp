#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "rig.hpp"
#include "texsim/io/error.hpp"

namespace texsim::board {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Raster, ACentreOnALeftOrBottomEdgeIsInside) {
  Rig rig(4);
  rig.commands.triangle({}, vertex_at(0.5, 0.5), vertex_at(3.5, 0.5), vertex_at(0.5, 3.5));
  EXPECT_EQ(rig.digits(), "0000 1000 1100 1110 ");
}

TEST(Raster, AMeshCoversEachPixelOnceInEitherOrderAndAnyPrecision) {
  std::mt19937 random(3);
  for (uint32_t trial = 0; trial < 16; ++trial) {
    config::BoardConfig board;
    board.raster = {static_cast<config::RasterOrder>(trial % 2), 4U << trial % 3, 1 + trial / 2};
    Rig rig(40, board);
    rig.commands.set_registers(Rig::adding());
    // Points on quarter pixels, so that many edges pass exactly through centres.
    std::array<std::array<packet::Vertex, 8>, 8> grid;
    for (int i = 0; i < 64; ++i) {
      const auto near = [&](int cell) {
        return static_cast<float>(cell * 32 - 24 + random() % 9) / 4;
      };
      grid[i / 8][i % 8] = vertex_at(near(i % 8 + 1) - 8, near(i / 8 + 1) - 8);
    }
    for (int y = 0; y < 7; ++y) {
      for (int x = 0; x < 7; ++x) {
        rig.commands.triangle({}, grid[y][x], grid[y][x + 1], grid[y + 1][x]);
        rig.commands.triangle({}, grid[y + 1][x + 1], grid[y][x + 1], grid[y + 1][x]);
      }
    }
    EXPECT_THAT(rig.read(), testing::Each(1)) << trial;
  }
}

TEST(Raster, ColoursArePerspectiveCorrect) {
  Rig rig(4);
  packet::Vertex far = vertex_at(8.5, 0.5, {240});
  far.inverse_w = 1.0F / 3;
  rig.commands.triangle({}, vertex_at(0.5, 0.5, {0}), far, vertex_at(0.5, 8.5, {0}));
  // A quarter of the way along: 240 (1/4 x 1/3) / (3/4 + 1/4 x 1/3).
  EXPECT_EQ(rig.read()[4 * 2], 24);
}

TEST(Raster, SnappingMovesEdgesButNotValues) {
  config::BoardConfig board;
  board.raster.subpixel_bits = 1;
  Rig rig(4, board);
  rig.commands.triangle({}, vertex_at(0.2, 0, {0}), vertex_at(4.2, 0, {200}),
                        vertex_at(0.2, 9, {0}));
  EXPECT_EQ(rig.read()[4], 65);  // 200 x 1.3 / 4, where the snapped corners would give 75
}

TEST(Raster, JoinedLinesDrawEachPixelOnce) {
  Rig rig(5);
  rig.commands.set_registers(Rig::adding());
  const std::array corners = {vertex_at(0.5, 0.5), vertex_at(4.5, 0.5), vertex_at(4.5, 4.5)};
  for (int i = 0; i < 3; ++i) rig.commands.line({}, corners[i], corners[(i + 1) % 3]);
  EXPECT_EQ(rig.digits(), "00001 00011 00101 01001 11111 ");
}

TEST(Raster, AStippleRunsOnUntilItIsReset) {
  Rig rig(6);
  packet::Registers registers;
  registers.raster.line_width = 2;
  registers.raster.line_stipple = 0b01101;
  registers.raster.line_stipple_factor = 2;
  rig.commands.set_registers(registers);
  rig.commands.line({}, vertex_at(0.5, 5), vertex_at(6.5, 5));
  rig.commands.line({}, vertex_at(0.5, 3), vertex_at(6.5, 3));
  rig.commands.send(packet::ResetStipple{});
  rig.commands.line({}, vertex_at(0.5, 1), vertex_at(6.5, 1));
  EXPECT_EQ(rig.digits(), "110011 110011 110000 110000 110011 110011 ");
}

void draw_point(Rig& rig, packet::Vertex at, float size) {
  at.point_size = size;
  rig.commands.point({packet::VertexFormat::kPointSize}, at);
}

TEST(Raster, OddPointsCentreOnAPixelAndEvenOnesOnACorner) {
  Rig rig(6);
  draw_point(rig, vertex_at(1.9, 1.1), 3);
  draw_point(rig, vertex_at(4.6, 4.4), 2);
  EXPECT_EQ(rig.digits(), "000000 000011 000011 111000 111000 111000 ");
}

TEST(Raster, APointSizeRoundsToNearestWithHalvesDown) {
  Rig rig(6);
  draw_point(rig, vertex_at(1.1, 1.1), 2.5);
  draw_point(rig, vertex_at(4.6, 4.4), 2.51);
  EXPECT_EQ(rig.digits(), "000111 000111 000111 000000 110000 110000 ");
}

TEST(Raster, SmoothPrimitivesCoverTheirArea) {
  const auto area = [](const auto& draw) {
    Rig rig(32);
    packet::Registers registers;
    registers.raster = {
        .smooth_points = 1, .line_width = 3, .smooth_lines = 1, .smooth_triangles = 1};
    rig.commands.set_registers(registers);
    draw(rig.commands);
    double sum = 0;
    for (const uint8_t byte : rig.read()) sum += byte / 255.0;
    return sum;
  };
  const auto at = [](float x, float y) {
    packet::Vertex vertex = vertex_at(x, y, {0, 0, 0, 255});
    vertex.point_size = 10;
    return vertex;
  };
  EXPECT_NEAR(area([&](auto& out) { out.point({packet::VertexFormat::kPointSize}, at(15.3, 16)); }),
              M_PI * 25, 0.8);
  EXPECT_NEAR(area([&](auto& out) { out.line({}, at(5, 5), at(21, 17)); }), 3 * 20, 0.6);
  EXPECT_NEAR(area([&](auto& out) { out.triangle({}, at(2, 2), at(23, 2), at(9, 19)); }), 178.5,
              1.8);
}

TEST(Raster, AnImageIsZoomedAndMirrored) {
  Rig rig(4);
  const auto image = std::make_shared<std::vector<uint8_t>>(16);
  for (int i = 0; i < 4; ++i) (*image)[4 * i] = i + 1;
  rig.commands.send(packet::DrawPixels{
      packet::PixelKind::kColour, rig.commands.map(image), 2, 2, 2, -1, {}, vertex_at(0, 3)});
  EXPECT_EQ(rig.digits(), "0000 1122 3344 0000 ");
}

TEST(Raster, VerticesOutsideTheGuardBandDrawNothing) {
  Rig rig(2);
  for (const float x : {NAN, INFINITY, 1e9F}) {
    rig.commands.triangle({}, vertex_at(0, 0), vertex_at(x, 0), vertex_at(0, 9));
    rig.commands.line({}, vertex_at(0, 1), vertex_at(x, 1));
  }
  EXPECT_EQ(rig.digits(), "00 00 ");
}

TEST(Packets, MalformedOnesAreRefusedWithTheirCause) {
  const auto expect_refusal = [](const char* cause, const auto& send) {
    Rig rig(2);
    const auto run = [&] {
      send(rig.commands);
      rig.commands.triangle({}, vertex_at(0, 0), vertex_at(9, 0), vertex_at(0, 9));
      rig.commands.finish();
    };
    EXPECT_THAT(run, ThrowsMessage<io::InputError>(HasSubstr(cause)));
  };
  const std::array<uint32_t, 1> word = {};
  expect_refusal("unknown opcode", [](auto& out) { out.send(packet::Opcode{99}, 0); });
  expect_refusal("shorter", [](auto& out) { out.send(packet::Opcode::kClear, 0); });
  expect_refusal("last register", [&](auto& out) { out.send(packet::SetRegisters{~0U}, word); });
  expect_refusal("whole primitives", [&](auto& out) { out.send(packet::Draw{}, word); });
  expect_refusal("host memory", [](auto& out) { out.send(packet::LoadMemory{0, 16, 0}); });
  expect_refusal("end of texture memory", [](auto& out) {
    out.send(packet::ZeroMemory{32U << 20, 1});
  });
  expect_refusal("4096", [](auto& out) { out.send(packet::ConfigureSurface{1, 4097, 1}); });
  expect_refusal("leaves its level",
                 [](auto& out) { out.send(packet::Upload{.image = {.width = 1}}); });
  packet::Registers registers;
  registers.stage[0].enabled = 1;
  registers.stage[0].sampler.address[0][0] = 32U << 20;
  expect_refusal("end of texture memory", [&](auto& out) { out.set_registers(registers); });
  registers.stage[0].sampler.levels = 14;
  expect_refusal("level count", [&](auto& out) { out.set_registers(registers); });
}

}  // namespace
}  // namespace texsim::board
