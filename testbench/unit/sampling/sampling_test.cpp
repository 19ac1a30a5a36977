#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <random>
#include <set>
#include <vector>

#include "texsim/datapath/blend.hpp"
#include "texsim/datapath/combine.hpp"
#include "texsim/datapath/filter.hpp"
#include "texsim/datapath/fog.hpp"
#include "texsim/datapath/interpolate.hpp"
#include "texsim/datapath/lod.hpp"
#include "texsim/datapath/stencil.hpp"
#include "texsim/datapath/texture.hpp"

namespace texsim::datapath {
namespace {

constexpr std::array kOrders = {LayoutOrder::kLinear, LayoutOrder::kBlocked, LayoutOrder::kMorton};

uint32_t rho_squared_for(double lod) {
  return std::bit_cast<uint32_t>(static_cast<float>(std::exp2(2 * lod)));
}

void expect_own_addresses(Tiling tiling, Extent size, uint32_t element_bytes) {
  const LevelLayout layout(tiling, size, element_bytes);
  std::vector<bool> taken(layout.bytes() / element_bytes);
  for (uint32_t i = 0; i < size.width * size.height * size.depth; ++i) {
    const uint32_t offset =
        layout.offset(i % size.width, i / size.width % size.height, i / size.width / size.height);
    const bool free =
        offset % element_bytes == 0 && offset < layout.bytes() && !taken[offset / element_bytes];
    ASSERT_TRUE(free) << size.width << "x" << size.height << "x" << size.depth << " element " << i;
    taken[offset / element_bytes] = true;
  }
}

TEST(Layout, EveryTexelOfEveryLevelHasItsOwnAddress) {
  const std::vector<Tiling> tilings = {{LayoutOrder::kLinear, 2},
                                       {LayoutOrder::kBlocked, 1},
                                       {LayoutOrder::kBlocked, 2},
                                       {LayoutOrder::kBlocked, 4},
                                       {LayoutOrder::kMorton, 2}};
  const std::vector<Extent> bases = {{128, 128, 1}, {2048, 2, 1}, {4, 256, 1},
                                     {100, 37, 1},  {24, 48, 1},  {16, 8, 16}};
  for (const Tiling tiling : tilings) {
    for (const Extent base : bases) {
      for (uint32_t level = 0; level < 12; ++level) {
        for (const uint32_t border : {0, 2}) {
          const auto side = [&](uint32_t size) { return std::max(size >> level, 1U) + border; };
          expect_own_addresses(
              tiling, {side(base.width), side(base.height), base.depth > 1 ? side(base.depth) : 1},
              1U << level % 5);
        }
      }
    }
  }
}

TEST(Layout, OffsetsFollowEachOrder) {
  const auto offset = [](LayoutOrder order) {
    return LevelLayout({order, 2}, {16, 16, 1}, 4).offset(5, 6);
  };
  EXPECT_EQ(offset(LayoutOrder::kLinear), 4 * (6 * 16 + 5));
  EXPECT_EQ(offset(LayoutOrder::kBlocked), 4 * ((1 * 4 + 1) * 16 + 2 * 4 + 1));
  EXPECT_EQ(offset(LayoutOrder::kMorton), 4 * 0b111001);  // y = 110 and x = 101, interleaved
}

TEST(Layout, OnlyBordersAndOddSizesCostPadding) {
  for (const LayoutOrder order : kOrders) {
    EXPECT_EQ(LevelLayout({order, 2}, {64, 1, 1}, 2).bytes(), 128);
    EXPECT_EQ(LevelLayout({order, 2}, {64, 32, 1}, 2).bytes(), 4096);
  }
  EXPECT_EQ(LevelLayout({LayoutOrder::kLinear, 2}, {66, 66, 1}, 1).bytes(), 66 * 66);
  EXPECT_EQ(LevelLayout({LayoutOrder::kBlocked, 2}, {66, 66, 1}, 1).bytes(), 68 * 68);
  EXPECT_EQ(LevelLayout({LayoutOrder::kMorton, 2}, {66, 66, 1}, 1).bytes(), 72 * 72);
}

TEST(Lod, IsTheLogarithmOfRho) {
  for (int lod = -20; lod <= 20; ++lod) EXPECT_EQ(level_of_detail(rho_squared_for(lod)), 256 * lod);
  for (int step = -3000; step < 12000; ++step) {
    ASSERT_NEAR(level_of_detail(rho_squared_for(step / 1000.0)) / 256.0, step / 1000.0, 0.008);
  }
}

TEST(Lod, ChoosesLevelsAsTheSpecificationDoes) {
  Sampler sampler;
  sampler.levels = 4;
  sampler.minify = Filter::kNearest;
  const auto at = [&](double lod, uint32_t fraction_bits = 8) {
    sampler.lod_bias = static_cast<int32_t>(lod * 256);
    return choose_levels(sampler, rho_squared_for(0), fraction_bits);
  };
  EXPECT_EQ(at(0).filter, Filter::kLinear);
  EXPECT_EQ(at(0.25).filter, Filter::kNearest);
  EXPECT_EQ(at(2).level, 0);

  sampler.mip = MipFilter::kNearest;
  EXPECT_EQ(at(0.5).filter, Filter::kLinear);
  EXPECT_EQ(at(1.5).level, 1);
  EXPECT_EQ(at(1.51).level, 2);
  EXPECT_EQ(at(9).level, 3);

  sampler.mip = MipFilter::kLinear;
  EXPECT_EQ(at(1.75).level, 1);
  EXPECT_EQ(at(1.75).weight, 192);
  EXPECT_EQ(at(1.75, 1).weight, 128);
  EXPECT_EQ(at(3.5).weight, 0);
  sampler.min_lod = sampler.max_lod = 2 * 256;
  EXPECT_EQ(at(-5).level, 2);
  EXPECT_EQ(at(5).level, 2);
}

// One channel of a random texture, and the specification's filter on it in double precision.
class Oracle : public ElementReader {
 public:
  Oracle(Extent size, uint32_t border, Tiling tiling, std::mt19937& random)
      : size_(size),
        border_(static_cast<int>(border)),
        layout_(tiling, {size.width + 2 * border, size.height + 2 * border, 1}, 4),
        bytes_(layout_.bytes()) {
    for (uint8_t& byte : bytes_) byte = random();
  }

  const uint8_t* element(uint32_t address, uint32_t /*bytes*/) override {
    return &bytes_.at(address);
  }

  double red(const Sampler& sampler, double s, double t) const {
    const auto [x, a] = axis(s, static_cast<int>(size_.width), sampler.wrap[0], sampler.magnify);
    const auto [y, b] = axis(t, static_cast<int>(size_.height), sampler.wrap[1], sampler.magnify);
    const auto texel = [&](int i, int j) -> double {
      const bool outside = i < 0 || j < 0 || i >= static_cast<int>(size_.width) ||
                           j >= static_cast<int>(size_.height);
      if (outside && border_ == 0) return sampler.border_colour.r;
      return bytes_[layout_.offset(i + border_, j + border_)];
    };
    return (1 - b) * ((1 - a) * texel(x[0], y[0]) + a * texel(x[1], y[0])) +
           b * ((1 - a) * texel(x[0], y[1]) + a * texel(x[1], y[1]));
  }

 private:
  static std::pair<std::array<int, 2>, double> axis(double s, int n, Wrap wrap, Filter filter) {
    const double half = 0.5 / n;
    const double fraction = s - std::floor(s);
    if (wrap == Wrap::kRepeat) s = fraction;
    if (wrap == Wrap::kMirroredRepeat)
      s = std::fmod(std::floor(s), 2) == 0 ? fraction : 1 - fraction;
    if (wrap == Wrap::kClamp) s = std::clamp(s, 0.0, 1.0);
    if (wrap == Wrap::kClampToBorder) s = std::clamp(s, -half, 1 + half);
    if (wrap == Wrap::kClampToEdge || wrap == Wrap::kMirroredRepeat)
      s = std::clamp(s, half, 1 - half);
    if (filter == Filter::kNearest) {
      const int i = s == 1 ? n - 1 : static_cast<int>(std::floor(s * n));
      return {{i, i}, 0};
    }
    const int i = static_cast<int>(std::floor(s * n - 0.5));
    const double weight = s * n - 0.5 - i;
    if (wrap == Wrap::kRepeat) return {{(i + n) % n, (i + 1) % n}, weight};
    return {{std::max(i, -1), std::min(i + 1, n)}, weight};
  }

  Extent size_;
  int border_;
  LevelLayout layout_;
  std::vector<uint8_t> bytes_;
};

TEST(Texture, AgreesWithTheSpecificationInEveryWrapModeAndFilter) {
  std::mt19937 random(1);
  for (uint32_t trial = 0; trial < 400; ++trial) {
    Sampler sampler;
    sampler.format = static_cast<uint32_t>(find_storage_format(0x8058U)->id);  // GL_RGBA8
    sampler.size = {1 + static_cast<uint32_t>(random() % 19), 1U << random() % 5, 1};
    sampler.border = trial / 50 % 2;
    sampler.wrap = {Wrap{trial % 5}, Wrap{trial / 5 % 5}};
    sampler.magnify = Filter{trial / 25 % 2};
    sampler.border_colour.r = random();
    const Tiling tiling = {kOrders[trial % 3], 2};
    Oracle oracle(sampler.size, sampler.border, tiling, random);
    const Texture texture(sampler, tiling, 8);
    for (int i = 0; i < 50; ++i) {
      // Odd multiples of 2^-12 are exact in binary32 and never lie on a texel's edge.
      const auto coordinate = [&] {
        return static_cast<float>(random() % 16384 * 2 + 1) / 4096 - 4;
      };
      const float s = coordinate();
      const float t = coordinate();
      const SampleRequest request = request_at(sampler, {{{s}, {t}, {}, {1}}}, 0, 0);
      // On each axis, half a step of the weight and half a step of rounding.
      ASSERT_NEAR(texture.sample(request, oracle).colour.r, oracle.red(sampler, s, t), 2.1)
          << "trial " << trial << " at " << s << ", " << t;
    }
  }
}

TEST(Filter, FewerFractionBitsGiveCoarserWeights) {
  const int32_t position = static_cast<int32_t>(1.8 * 4096);  // 0.3 past the centre of texel 1
  EXPECT_EQ(taps_at(position, 4, Wrap::kRepeat, Filter::kLinear, 8).weight, 77);
  EXPECT_EQ(taps_at(position, 4, Wrap::kRepeat, Filter::kLinear, 4).weight, 5 * 16);
  EXPECT_EQ(taps_at(position, 4, Wrap::kRepeat, Filter::kLinear, 1).weight, 128);
  EXPECT_EQ(lerp({0, 255, 10, 255}, {255, 0, 20, 255}, 128), (Rgba8{128, 128, 15, 255}));
}

TEST(Interpolate, RhoIncludesThePerspectiveDivision) {
  Sampler sampler;
  sampler.size = {64, 64, 1};
  // s = x / (1 + x), whose slope at x = 3 is 1/16: four texels to a pixel.
  const SampleRequest request = request_at(sampler, {{{0, 1, 0}, {}, {}, {1, 1, 0}}}, 3, 0);
  EXPECT_EQ(request.s, 3 << 22);
  EXPECT_EQ(std::bit_cast<float>(request.rho_squared), 16);
}

TEST(Interpolate, CubeFacesFollowTheSpecificationsTable) {
  Sampler sampler;
  sampler.kind = TextureKind::kCube;
  sampler.wrap.fill(Wrap::kClampToEdge);
  // Each direction has sc = 1/2 and tc = -1/4 on its face, so s = 3/4 and t = 3/8.
  const std::array<std::array<float, 3>, 6> directions = {{{1, 0.25, -0.5},
                                                           {-1, 0.25, 0.5},
                                                           {0.5, 1, -0.25},
                                                           {0.5, -1, 0.25},
                                                           {0.5, 0.25, 1},
                                                           {-0.5, 0.25, -1}}};
  for (int face = 0; face < 6; ++face) {
    const auto [x, y, z] = directions[face];
    const SampleRequest request = request_at(sampler, {{{x}, {y}, {z}, {1}}}, 0, 0);
    EXPECT_EQ(request.r, face);
    EXPECT_EQ(request.s, 3 << 22);
    EXPECT_EQ(request.t, 3 << 21);
  }
}

TEST(Combine, EachFunctionRoundsOnce) {
  const auto red = [](CombineFunction function, uint8_t shift = 0) {
    Combiner combiner;
    combiner.rgb = {function,
                    shift,
                    {CombineSource::kTexture0, CombineSource::kTexture1, CombineSource::kTexture2}};
    return combine(combiner, {{{200, 255, 128, 0}, {100, 255, 128, 0}, {51, 0, 0, 0}}}).r;
  };
  EXPECT_EQ(red(CombineFunction::kReplace), 200);
  EXPECT_EQ(red(CombineFunction::kModulate), 78);      // 78.4
  EXPECT_EQ(red(CombineFunction::kModulate, 1), 157);  // 156.9, not twice 78
  EXPECT_EQ(red(CombineFunction::kAdd), 255);
  EXPECT_EQ(red(CombineFunction::kAddSigned), 173);  // 172.5
  EXPECT_EQ(red(CombineFunction::kInterpolate), 120);
  EXPECT_EQ(red(CombineFunction::kSubtract), 100);
  EXPECT_EQ(red(CombineFunction::kDot3Rgb), 224);  // (145 x -55 + 255 x 255 + 1) / 255
}

TEST(Combine, ADotProductInAlphaTakesAlphasScale) {
  Combiner combiner;
  combiner.rgb = {
      CombineFunction::kDot3Rgba, 0, {CombineSource::kTexture0, CombineSource::kTexture1}};
  combiner.alpha.shift = 2;
  // (255 x 45 + 1 + 1) / 255 is 45.
  EXPECT_EQ(combine(combiner, {{{255, 128, 128, 0}, {150, 128, 128, 0}}}),
            (Rgba8{45, 45, 45, 180}));
}

TEST(Blend, FactorsEquationsAndLogicOps) {
  const Rgba8 source = {200, 100, 0, 51};
  const Rgba8 stored = {100, 200, 255, 230};
  const auto by = [&](BlendEquation equation, BlendFactor from, BlendFactor to) {
    return blend({{equation, from, to}, {equation, from, to}, {0, 255, 51, 0}}, source, stored);
  };
  using enum BlendFactor;
  EXPECT_EQ(by(BlendEquation::kAdd, kSourceAlpha, kOneMinusSourceAlpha),
            (Rgba8{120, 180, 204, 194}));
  EXPECT_EQ(by(BlendEquation::kSubtract, kOne, kOne), (Rgba8{100, 0, 0, 0}));
  EXPECT_EQ(by(BlendEquation::kReverseSubtract, kOne, kConstantColour), (Rgba8{0, 100, 51, 0}));
  EXPECT_EQ(by(BlendEquation::kMin, kZero, kZero), (Rgba8{100, 100, 0, 51}));
  EXPECT_EQ(by(BlendEquation::kAdd, kSourceAlphaSaturate, kZero), (Rgba8{20, 10, 0, 51}));
  EXPECT_EQ(logic_op(0x2, {0b1100}, {0b1010}).r, 0b0100);      // GL_AND_REVERSE
  EXPECT_EQ(logic_op(0x6, {0b1100}, {0b1010}).r, 0b0110);      // GL_XOR
  EXPECT_EQ(logic_op(0x8, {0b1100}, {0b1010}).r, 0b11110001);  // GL_NOR
}

TEST(Stencil, EachOutcomeTakesItsOwnOperation) {
  const DepthStencil state = {Compare::kLess,
                              1,
                              Compare::kLess,
                              5,
                              0x0F,
                              0x7F,
                              StencilOp::kInvert,
                              StencilOp::kDecrement,
                              StencilOp::kReplace};
  const auto after = [&](uint32_t depth, uint32_t stored) {
    depth_stencil_test(state, depth, stored);
    return stored;
  };
  EXPECT_EQ(after(0x10, 0x20'F5), 0x20'8A);
  EXPECT_EQ(after(0x20, 0x20'06), 0x20'05);
  EXPECT_EQ(after(0x1F, 0x20'86), 0x1F'85);
}

TEST(Fog, FactorsFollowTheirFormulas) {
  for (int step = 0; step < 2000; ++step) {
    const float distance = static_cast<float>(step) / 50;
    ASSERT_NEAR(fog_factor({FogMode::kExp, 0.3F, 0, 1, {}}, distance),
                255 * std::exp(-0.3 * distance), 0.76);
    ASSERT_NEAR(fog_factor({FogMode::kExp2, 0.1F, 0, 1, {}}, -distance),
                255 * std::exp(-0.01 * distance * distance), 0.76);
    ASSERT_NEAR(fog_factor({FogMode::kLinear, 1, 10, 30, {}}, distance),
                255 * std::clamp((30.0 - distance) / 20, 0.0, 1.0), 0.51);
  }
}

}  // namespace
}  // namespace texsim::datapath
