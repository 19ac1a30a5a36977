#include "texsim/verify/plan/sample_points.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

#include "texsim/ports/upload_encoding.hpp"

namespace texsim::verify {
namespace {

using cosim::Block;
using datapath::Encoding;
using datapath::kLodOne;
using datapath::TextureKind;

constexpr int32_t kOne = 1 << datapath::kCoordinateBits;
constexpr int32_t kTexel = 1 << datapath::kTexelBits;

Axis axes() { return {"axis", {"s", "t"}}; }
Axis orders() { return {"first end", {"less", "equal", "greater"}}; }

Axis wraps_of(ports::Sampling sampling) {
  Axis axis = {"wrap", wrap_names()};
  if (sampling == ports::Sampling::kFirstRelease)
    axis.values.resize(static_cast<size_t>(datapath::Wrap::kMirrorClamp));
  return axis;
}

template <class Value>
uint32_t order_of(Value first, Value second) {
  return first_of({first < second, first == second});
}

template <class Value>
Value value_at(const uint8_t* bytes) {
  Value value;
  std::memcpy(&value, bytes, sizeof(value));
  return value;
}

}  // namespace

SamplePoints::SamplePoints(Coverage& coverage, const config::BoardConfig& board,
                           ports::Sampling sampling)
    : sizes_(coverage.add(Block::kAddress, "sizes",
                          {{"kind", {"1D", "2D", "rectangle"}},
                           axes(),
                           {"side", {"1", "4096", "a power of two", "another"}}},
                          [](Point::Place at) { return at[0] != 0 || at[1] == 0; })),
      wraps_(coverage.add(
          Block::kAddress, "wrapping",
          {axes(),
           wraps_of(sampling),
           {"filter", filter_names()},
           yes_or_no("border"),
           {"coordinate",
            {"-2", "0", "1", "2", "below 0", "above 1", "in the first half texel",
             "in the last half texel", "a texel's centre", "a texel's edge", "elsewhere"}}})),
      rectangles_(
          coverage.add(Block::kAddress, "rectangles",
                       {axes(),
                        wraps_of(sampling),
                        {"coordinate", {"far below", "below", "inside", "above", "far above"}}})),
      slices_(coverage.add(Block::kAddress, "slices of a 3D texture",
                           {wraps_of(sampling),
                            {"filter", filter_names()},
                            yes_or_no("two levels"),
                            {"r", {"below 0", "above 1", "inside"}}},
                           [=](Point::Place) { return sampling == ports::Sampling::kCurrent; })),
      borders_(
          coverage.add(Block::kAddress, "borders",
                       {numbered("level", datapath::kMaxLevels), yes_or_no("the coarser of two"),
                        yes_or_no("stored"), yes_or_no("far side")},
                       [](Point::Place at) { return at[0] != 0 || at[1] == 0; })),
      detail_(coverage.add(
          Block::kAddress, "level of detail",
          {{"magnify", filter_names()},
           {"minify", filter_names()},
           {"mip", mip_names()},
           {"detail",
            {"below the switch-over", "at the switch-over", "just past the switch-over",
             "at the last level", "past the last level", "at a level", "half way between levels",
             "just past half way", "elsewhere"}}})),
      clamps_(coverage.add(Block::kAddress, "clamps of the level of detail",
                           {{"bias", {"negative", "zero", "positive"}},
                            {"clamp", {"crossed limits", "min_lod", "max_lod", "a tie", "none"}}})),
      rho_(coverage.add(
          Block::kAddress, "rho squared",
          {{"value", {"NaN", "infinite", "zero", "subnormal", "negative", "ordinary"}}})),
      formats_(coverage.add(Block::kFilter, "formats",
                            {numbered("TMU", board.tmu.count),
                             {"storage", storage_names()},
                             {"filter", {"nearest", "bilinear", "two levels"}}},
                            [=](Point::Place at) {
                              const datapath::StorageFormat& format =
                                  describe(datapath::StorageId{at[1]});
                              return format.indexed() ? sampling == ports::Sampling::kCurrent
                                                      : ports::rtl_decodes(format);
                            })),
      swizzles_(coverage.add(Block::kFilter, "swizzles",
                             {numbered("channel", 4), {"source", swizzle_names()}})),
      block_colours_(coverage.add(
          Block::kFilter, "S3TC colours",
          {{"format", {"dxt1", "dxt1a", "dxt3", "dxt5"}}, orders(), numbered("code", 4)})),
      block_alphas_(coverage.add(Block::kFilter, "DXT5 alphas", {orders(), numbered("code", 8)})) {}

void SamplePoints::sampled(uint32_t tmu, const datapath::Texture& texture,
                           const datapath::SampleRequest& request, const uint8_t* element) {
  const datapath::Sampler& sampler = texture.sampler();
  const datapath::LevelChoice choice =
      choose_levels(sampler, request.rho_squared, texture.fraction_bits());
  cover_detail(sampler, request.rho_squared);
  const uint32_t x = cover_axis(0, texture, request.s, choice);
  const uint32_t y =
      sampler.kind != TextureKind::k1D ? cover_axis(1, texture, request.t, choice) : 0;
  if (sampler.kind == TextureKind::k3D) {
    slices_.hit(sampler.wrap[2], choice.filter, choice.weight != 0,
                first_of({request.r<0, request.r> kOne}));
  }

  formats_.hit(tmu, sampler.format, choice.weight != 0 ? 2 : static_cast<uint32_t>(choice.filter));
  for (uint32_t channel = 0; channel < 4; ++channel)
    swizzles_.hit(channel, sampler.swizzle[channel]);
  // Under these two, the texel shows whole.
  const bool plain = choice.filter == datapath::Filter::kNearest && choice.weight == 0 &&
                     sampler.swizzle == datapath::kIdentitySwizzle;
  if (plain && texture.format().compressed()) {
    cover_block(texture.format(), element, y % 4 * 4 + x % 4);
  }
}

void SamplePoints::cover_detail(const datapath::Sampler& sampler, uint32_t rho_squared) {
  const int kind = std::fpclassify(std::bit_cast<float>(rho_squared));
  rho_.hit(first_of({kind == FP_NAN, kind == FP_INFINITE, kind == FP_ZERO, kind == FP_SUBNORMAL,
                     rho_squared >> 31 != 0}));

  const int32_t biased = datapath::level_of_detail(rho_squared) + sampler.lod_bias;
  clamps_.hit(
      order_of(sampler.lod_bias, 0),
      first_of({sampler.min_lod > sampler.max_lod, biased<sampler.min_lod, biased> sampler.max_lod,
                biased == sampler.min_lod || biased == sampler.max_lod}));

  const int32_t detail = std::max(std::min(biased, sampler.max_lod), sampler.min_lod);
  const int32_t limit = magnification_limit(sampler);
  const auto last = static_cast<int32_t>(sampler.levels - 1) * kLodOne;
  detail_.hit(
      sampler.magnify, sampler.minify, sampler.mip,
      first_of({detail<limit, detail == limit, detail == limit + 1, detail == last, detail> last,
                detail % kLodOne == 0, detail % kLodOne == kLodOne / 2,
                detail % kLodOne == kLodOne / 2 + 1}));
}

uint32_t SamplePoints::cover_axis(uint32_t axis, const datapath::Texture& texture,
                                  int32_t coordinate, const datapath::LevelChoice& choice) {
  const datapath::Sampler& sampler = texture.sampler();
  const datapath::Wrap wrap = sampler.wrap[axis];
  const bool rectangle = sampler.kind == TextureKind::kRectangle;
  const auto side_of = [&](uint32_t level) {
    const datapath::Extent size = texture.level(level).size;
    return static_cast<int32_t>(axis == 0 ? size.width : size.height);
  };
  const uint32_t base = side_of(0);
  sizes_.hit(first_of({sampler.kind == TextureKind::k1D, !rectangle}), axis,
             first_of({base == 1, base == datapath::kMaxTextureSize, std::has_single_bit(base)}));

  int32_t first = 0;
  for (uint32_t level = choice.level + (choice.weight != 0 ? 2 : 1); level-- > choice.level;) {
    const int32_t side = side_of(level);
    const int32_t u = rectangle ? coordinate : texel_position(coordinate, side, wrap);
    const datapath::Taps taps = taps_at(u, side, wrap, choice.filter, texture.fraction_bits());
    if (taps.first < 0) borders_.hit(level, level != choice.level, sampler.border, false);
    if (taps.second == side) borders_.hit(level, level != choice.level, sampler.border, true);
    first = sampler.border != 0 ? taps.first + 1 : std::clamp(taps.first, 0, side - 1);
    if (rectangle) {
      rectangles_.hit(axis, wrap,
                      first_of({u < -4 * kOne, u < 0, u <= side * kTexel, u < 4 * kOne}));
      continue;
    }
    wraps_.hit(axis, wrap, choice.filter, sampler.border,
               first_of({coordinate == -2 * kOne, coordinate == 0, coordinate == kOne,
                         coordinate == 2 * kOne, coordinate<0, coordinate> kOne,
                         u<kTexel / 2, u> side * kTexel - kTexel / 2, u % kTexel == kTexel / 2,
                         u % kTexel == 0}));
  }
  return first;
}

void SamplePoints::cover_block(const datapath::StorageFormat& format, const uint8_t* block,
                               uint32_t texel) {
  const bool dxt1 = format.encoding == Encoding::kDxt1;
  const uint8_t* colours = dxt1 ? block : block + 8;
  block_colours_.hit(first_of({dxt1 && format.base == datapath::BaseFormat::kRgb, dxt1,
                               format.encoding == Encoding::kDxt3}),
                     order_of(value_at<uint16_t>(colours), value_at<uint16_t>(colours + 2)),
                     value_at<uint32_t>(colours + 4) >> (2 * texel) & 3);
  if (format.encoding != Encoding::kDxt5) return;
  block_alphas_.hit(order_of(block[0], block[1]),
                    value_at<uint64_t>(block) >> (16 + 3 * texel) & 7);
}

}  // namespace texsim::verify
