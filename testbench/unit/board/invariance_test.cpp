// Random scenes over all register values, drawn in ways that must not differ.
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>
#include <set>

#include "rig.hpp"
#include "texsim/config/board_file.hpp"
#include "texsim/datapath/texture.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {
namespace {

using namespace datapath;

constexpr uint32_t kSide = 48;

class Scene {
 public:
  Scene(Rig& rig, const config::BoardConfig& board) : rig_(rig), board_(board) {}

  // Returns colour and depth after every draw, since later draws would hide a fault.
  std::vector<std::vector<uint8_t>> play(uint32_t draws) {
    std::vector<std::vector<uint8_t>> buffers;
    for (uint32_t draw = 0; draw < draws; ++draw) {
      if (draw % 4 == 0) {
        rig_.commands.set_registers({});
        rig_.commands.send(packet::Clear{7, colour(), 0xC00000, below(256)});
      }
      rig_.commands.set_registers(registers());
      const packet::VertexFormat format = {0xFFFF6 | below(2)};
      for (int i = 0; i < 3; ++i) {
        const std::array corners = {vertex(), vertex(), vertex()};
        rig_.commands.triangle(format, corners[0], corners[1], corners[2]);
        rig_.commands.line(format, corners[0], corners[1]);
        rig_.commands.point(format, corners[2]);
      }
      buffers.push_back(rig_.read());
      buffers.push_back(rig_.read(packet::kDepthStencilBuffer));
    }
    return buffers;
  }

 private:
  uint32_t below(uint32_t limit) { return random_() % limit; }
  bool one_in(uint32_t odds) { return below(odds) == 0; }
  float between(float low, float high) { return low + (high - low) * below(4096) / 4096; }
  Rgba8 colour() { return std::bit_cast<Rgba8>(static_cast<uint32_t>(random_())); }
  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(below(static_cast<uint32_t>(last) + 1));
  }

  packet::Vertex vertex() {
    packet::Vertex result = {between(-20, 70), between(-20, 70), between(-0.1, 1), between(0.05, 2),
                             colour(),         colour(),         between(-9, 9),   between(0, 9)};
    if (one_in(2)) result.colour = {200, 150, 250, 180};
    for (auto& coordinates : result.texture) {
      const float reach = one_in(2) ? 1.5 : 9;
      coordinates = {between(-reach, reach), between(-reach, reach), between(-1, 1),
                     between(0.5, 2)};
      if (one_in(60)) coordinates[below(4)] = std::array{NAN, INFINITY, 0.0F, 1e30F}[below(4)];
    }
    return result;
  }

  const StorageFormat& storage() {
    if (one_in(8)) return *find_storage_format("p8");
    const bool plain = !one_in(3);
    const bool compressed = !plain && !one_in(3);
    for (;;) {
      const StorageFormat& format = storage_formats()[below(storage_formats().size())];
      if (format.plain_unorm() == plain && format.compressed() == compressed) return format;
    }
  }

  // Random elements are uploaded, so that every layout holds the same texels.
  void fill_level(const Sampler& sampler, uint32_t address, Extent size) {
    const StorageFormat& format = describe(StorageId{sampler.format});
    const auto side = [&](uint32_t dimension, uint32_t texels) {
      return texels + (dimension < dimensions_of(sampler.kind) ? 2 * sampler.border : 0);
    };
    packet::Upload upload = {.source = packet::UploadSource::kHostElements};
    upload.image.width = upload.level_width = side(0, size.width);
    upload.image.height = upload.level_height = side(1, size.height);
    upload.image.depth = upload.level_depth = side(2, size.depth);
    upload.level_address = address;
    upload.storage = format.id;
    const auto bytes = std::make_shared<std::vector<uint8_t>>(upload.source_image().extent());
    for (uint8_t& byte : *bytes) byte = random_();
    upload.host_address = rig_.commands.map(bytes);
    rig_.commands.send(upload);
  }

  Wrap wrap() { return up_to(Wrap::kMirrorClampToBorder); }

  void load_palette(uint32_t stage) {
    std::vector<uint32_t> colours(kPaletteEntries);
    for (uint32_t& word : colours) word = random_();
    rig_.commands.send(packet::LoadPalette{stage}, colours);
  }

  Sampler sampler(uint32_t address) {
    Sampler result = {
        one_in(2) ? up_to(TextureKind::kRectangle) : TextureKind::k2D,
        static_cast<uint32_t>(storage().id),
        {one_in(2) ? 32 : 1 + below(40), one_in(2) ? 16 : 1 + below(40), 1 + below(4)},
        one_in(5) ? 1U : 0U,
        1 + below(6),
        {wrap(), wrap(), wrap()},
        up_to(Filter::kLinear),
        up_to(Filter::kLinear),
        up_to(MipFilter::kLinear),
        static_cast<int32_t>(below(1024)) - 700,
        one_in(6) ? 300 : -kLodLimit,
        one_in(6) ? 500 : kLodLimit,
        colour()};
    if (one_in(4)) {
      for (Swizzle& swizzle : result.swizzle) swizzle = up_to(Swizzle::kOne);
    }
    const Texture texture(result, packet::tiling(board_), 8);
    for (uint32_t face = 0; face < (result.kind == TextureKind::kCube ? 6 : 1); ++face) {
      for (uint32_t level = 0; level < result.levels; ++level) {
        result.address[face][level] = address;
        fill_level(result, address, texture.level(level).size);
        address += (texture.level(level).layout.bytes() + 63) / 64 * 64;
      }
    }
    return result;
  }

  CombineEquation equation(uint32_t stage, CombineFunction last) {
    CombineEquation result = {up_to(last), static_cast<uint8_t>(one_in(4) ? below(3) : 0)};
    for (CombineSource& source : result.source) source = up_to(CombineSource::kZero);
    for (CombineOperand& operand : result.operand) operand = up_to(CombineOperand::kOneMinusAlpha);
    result.source[0] = static_cast<CombineSource>(stage);
    if (one_in(2)) result.source[1] = CombineSource::kPrevious;
    return result;
  }

  BlendFunction blend_function() {
    return {one_in(2) ? up_to(BlendEquation::kMax) : BlendEquation::kAdd,
            up_to(BlendFactor::kSourceAlphaSaturate), up_to(BlendFactor::kSourceAlphaSaturate)};
  }

  packet::FragmentRegisters fragment_registers() {
    packet::FragmentRegisters state;
    if (one_in(3)) state.fog = {up_to(FogMode::kExp2), between(0, 0.4), 1, 8, colour()};
    if (one_in(4)) state.alpha_compare = up_to(Compare::kAlways);
    state.alpha_reference = below(256);
    if (one_in(2)) state.depth_stencil = {up_to(Compare::kAlways), below(2)};
    if (one_in(4)) {
      constexpr StencilOp kLast = StencilOp::kDecrementWrap;
      state.depth_stencil = {Compare::kLess, below(2),     up_to(Compare::kAlways),
                             below(256),     below(256),   below(256),
                             up_to(kLast),   up_to(kLast), up_to(kLast)};
    }
    if (one_in(2)) state.blend = {blend_function(), blend_function(), colour()};
    if (one_in(10)) state.logic_op = below(16);
    if (one_in(10)) state.colour_mask = {255, 0, 255, 0};
    return state;
  }

  packet::Registers registers() {
    packet::Registers result;
    if (one_in(4)) result.target.scissor = {5, 3, 37, 99};
    result.raster = {below(2), below(2), below(16), below(2), between(0, 4),
                     below(2), 0xF3F7,   2,         one_in(8)};
    result.fragment = fragment_registers();
    for (uint32_t stage = 0; stage < kTextureStages; ++stage) {
      if (!one_in(3)) continue;
      result.stage[stage] = {1,
                             stage,
                             {equation(stage, one_in(4) ? CombineFunction::kSignedSumOfProducts
                                                        : CombineFunction::kDot3Rgba),
                              equation(stage, CombineFunction::kSubtract), colour()},
                             sampler(stage << 20)};
      result.extension[stage] = {one_in(4) ? 1 + below(board_.filter.max_anisotropy) : 1,
                                 one_in(2) ? 255U : 15U};
      load_palette(stage);
    }
    return result;
  }

  Rig& rig_;
  config::BoardConfig board_;
  std::mt19937 random_{4};
};

struct Played {
  std::vector<std::vector<uint8_t>> buffers;
  Counters counters;
};

Played play(uint32_t draws, config::BoardConfig board, const BoardOptions& options = {},
            bool threaded = false) {
  board.filter.max_anisotropy = kMaxAnisotropy;
  Rig rig(kSide, board, options, threaded);
  return {Scene(rig, board).play(draws), rig.platform.counters()};
}

void expect_same_pixels(const Played& a, const Played& b) {
  for (size_t i = 0; i < a.buffers.size(); ++i) {
    ASSERT_TRUE(a.buffers[i] == b.buffers[i])
        << (i % 2 == 0 ? "colour" : "depth") << " after draw " << i / 2;
  }
}

TEST(Invariance, EveryVectorTargetMatchesThePlainDatapath) {
  for (const uint32_t layout : {0, 1, 2}) {
    config::BoardConfig board;
    board.layout.order = static_cast<config::LayoutOrder>(layout);
    board.filter.fraction_bits = 8 - 3 * layout;
    board.raster.order = static_cast<config::RasterOrder>(layout % 2);
    if (layout != 0) board.framebuffer.memory = config::FramebufferMemory::kOwn;
    if (layout == 2) board.framebuffer.colour_bits = board.framebuffer.depth_bits = 16;
    const auto with = [&](const std::string& target) {
      BoardOptions options;
      options.vector_target = target;
      return play(500, board, options);
    };
    const Played plain = with("plain");
    ASSERT_GT(std::set(plain.buffers.begin(), plain.buffers.end()).size(), 500);
    for (const std::string& target : vector_targets()) {
      SCOPED_TRACE(target);
      const Played vector = with(target);
      expect_same_pixels(plain, vector);
      EXPECT_TRUE(plain.counters == vector.counters);
    }
  }
}

void expect_batches_and_threads_change_nothing(config::BoardConfig board) {
  board.raster.span_cycles = 2;
  board.backend.read_percent = 30;
  const Played expected = play(60, board);
  for (const uint32_t fragments : {1, 7, 100, 256}) {
    SCOPED_TRACE(fragments);
    BoardOptions options;
    options.batch_fragments = fragments;
    options.timing_thread = fragments >= 100;
    const Played outcome = play(60, board, options, fragments % 2 == 0);
    expect_same_pixels(expected, outcome);
    EXPECT_TRUE(expected.counters == outcome.counters);
  }
}

TEST(Invariance, BatchSizeAndThreadsChangeNothing) {
  expect_batches_and_threads_change_nothing({});
}

TEST(Invariance, BatchSizeAndThreadsChangeNothingWithSharedMemoryAndPipelines) {
  config::BoardConfig board = config::load_board("unified");
  expect_batches_and_threads_change_nothing(board);
  board.raster.pipelines = 3;
  board.raster.early_depth = true;
  board.cache.sharing = config::CacheSharing::kPrivate;
  expect_batches_and_threads_change_nothing(board);
}

TEST(Invariance, TimingLayoutOrderAndTmuCountChangeCyclesButNoPixel) {
  using Board = config::BoardConfig;
  const std::vector<void (*)(Board&)> changes = {
      [](Board& board) { board.cache.size = 0; },
      [](Board& board) { board.cache.prefetch_depth = 0; },
      [](Board& board) { board.memory.latency = 90; },
      [](Board& board) { board.bus.khz = 33333; },
      [](Board& board) { board.layout.order = config::LayoutOrder::kLinear; },
      [](Board& board) { board.layout.order = config::LayoutOrder::kMorton; },
      [](Board& board) { board.raster.order = config::RasterOrder::kScanline; },
      [](Board& board) { board = config::load_board("unified"); },
      [](Board& board) { board.raster.early_depth = true; },
      [](Board& board) { board.tmu.count = 1; },
      [](Board& board) { board.tmu.count = 4; }};
  const Played reference = play(60, {});
  for (size_t i = 0; i < changes.size(); ++i) {
    SCOPED_TRACE(i);
    Board board;
    changes[i](board);
    const Played outcome = play(60, board);
    expect_same_pixels(reference, outcome);
    const auto& causes = outcome.counters.cycles_by_cause;
    EXPECT_NE(outcome.counters.cycles, reference.counters.cycles);
    EXPECT_EQ(std::accumulate(causes.begin(), causes.end(), Cycle{0}), outcome.counters.cycles);
  }
}

}  // namespace
}  // namespace texsim::board
