// Fast-forward against a board that draws every frame.
#include <gtest/gtest.h>

#include <bit>
#include <optional>
#include <random>

#include "rig.hpp"

namespace texsim::board {
namespace {

using datapath::Compare;
using packet::Clear;

constexpr int32_t kSide = 8;

void fill(Rig& rig, const packet::Registers& registers, Rgba8 colour, float depth = 0.5F) {
  rig.commands.set_registers(registers);
  std::array corners = {vertex_at(0, 0, colour), vertex_at(2 * kSide, 0, colour),
                        vertex_at(0, 2 * kSide, colour)};
  for (packet::Vertex& corner : corners) corner.z = depth;
  rig.commands.triangle({}, corners[0], corners[1], corners[2]);
}

// Frames of a few draws, clears and reads in random states. Returns what the last frame shows and
// what the host read, or nothing if the board asks for the skipped frames.
std::optional<std::vector<uint8_t>> random_run(uint32_t seed, bool fast_forward) try {
  constexpr uint32_t kFrames = 4;
  std::mt19937 random(seed);
  const auto one_in = [&](uint32_t n) { return random() % n == 0; };
  std::vector<uint8_t> seen;
  BoardOptions options;
  options.first_frame = kFrames - 1;
  options.fast_forward = fast_forward;
  options.on_picture = [&](const Picture& picture) {
    if (picture.frame != options.first_frame) return;
    for (const Rgba8 pixel : picture.pixels) seen.insert(seen.end(), {pixel.r, pixel.g, pixel.b});
  };
  Rig rig(kSide, {}, options);
  for (uint32_t step = 1; step <= 4 * kFrames; ++step) {
    packet::Registers registers = one_in(3) ? Rig::adding() : packet::Registers{};
    if (one_in(3)) registers.target.scissor = {one_in(2) ? 0 : 3, 0, 5, kSide};
    if (one_in(8)) registers.target.buffers = packet::kFrontBuffer;
    if (one_in(8)) registers.fragment.colour_mask.g = 0;
    datapath::DepthStencil& tests = registers.fragment.depth_stencil;
    if (one_in(4)) tests.depth_compare = Compare::kLess;
    tests.depth_write = one_in(3) ? 1 : 0;
    if (one_in(8)) tests.on_pass = datapath::StencilOp::kIncrement;
    if (one_in(12)) tests.stencil_compare = Compare::kEqual;
    if (one_in(8)) tests.stencil_write_mask = 2;
    const auto colour = std::bit_cast<Rgba8>(static_cast<uint32_t>(random() & 0x3F3F3F3F));
    if (one_in(3)) {
      rig.commands.set_registers(registers);
      rig.commands.send(Clear{static_cast<uint32_t>(random() % 8), colour, datapath::kMaxDepth});
    } else {
      fill(rig, registers, colour, static_cast<float>(random() % 8) / 8);
    }
    if (one_in(24)) {
      const auto bytes = rig.read(one_in(2) ? packet::kBackBuffer : packet::kDepthStencilBuffer);
      seen.insert(seen.end(), bytes.begin(), bytes.end());
    }
    if (step % 4 == 0) rig.commands.send(packet::EndFrame{0, one_in(6) ? 0U : 1U});
  }
  rig.commands.finish();
  return seen;
} catch (const NeedsSkippedFrames&) {
  return std::nullopt;
}

TEST(FastForward, GivesTheSameResultsOrNone) {
  constexpr uint32_t kRuns = 600;
  uint32_t finished = 0;
  for (uint32_t seed = 0; seed < kRuns; ++seed) {
    const auto fast = random_run(seed, true);
    if (!fast) continue;
    ++finished;
    ASSERT_EQ(fast, random_run(seed, false)) << "seed " << seed;
  }
  EXPECT_GT(finished, kRuns / 10);
  EXPECT_LT(finished, kRuns * 9 / 10);
}

TEST(FastForward, ASampledPictureCountsThePixelsThatItDidNotReplace) {
  BoardOptions options;
  options.only_frames = {1};
  options.fast_forward = true;
  std::vector<uint64_t> stale;
  options.on_picture = [&](const Picture& picture) {
    stale.push_back(picture.stale_pixels);
    EXPECT_EQ(picture.pixels.front().r, 2);
    EXPECT_EQ(picture.pixels.back().r, 0) << "frame 0 was drawn";
  };
  Rig rig(kSide, {}, options);
  packet::Registers registers;
  for (uint8_t frame = 0; frame < 3; ++frame) {
    fill(rig, registers, {static_cast<uint8_t>(frame + 1), 0, 0, 0});
    rig.commands.send(packet::EndFrame{});
    registers.target.scissor = {0, 0, 5, kSide};
  }
  EXPECT_EQ(rig.platform.counters().fragments, 5 * kSide);
  EXPECT_EQ(stale, std::vector<uint64_t>{3 * kSide});
}

TEST(FastForward, DrawsEverySurfaceThatHoldsATexture) {
  BoardOptions options;
  options.first_frame = 5;
  options.fast_forward = true;
  Rig rig(kSide, {}, options);
  rig.commands.send(packet::ConfigureSurface{packet::kFirstOffScreen, kSide, kSide});
  packet::Registers registers;
  registers.target.surface = packet::kFirstOffScreen;
  fill(rig, registers, {7, 0, 0, 0});
  const packet::Corners corner = {0, 0, 1, 1};
  rig.commands.send(
      packet::Blit{.source_surface = packet::kFirstOffScreen, .from = corner, .to = corner});
  EXPECT_EQ(rig.read()[0], 7);
}

}  // namespace
}  // namespace texsim::board
