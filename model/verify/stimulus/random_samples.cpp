#include "texsim/verify/stimulus/random_samples.hpp"

#include <algorithm>
#include <bit>

#include "texsim/datapath/lod.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/ports/upload_encoding.hpp"
#include "texsim/verify/texture_room.hpp"

namespace texsim::verify {
namespace {

using datapath::kLodLimit;
using datapath::kLodOne;
using datapath::MipFilter;
using datapath::Sampler;
using datapath::TextureKind;

constexpr uint32_t kIgnoredRhoBits = 13;

uint32_t any_side(Random& random, uint32_t longest) {
  const uint32_t power = random.percent(25) ? longest : 1U << random.below(std::bit_width(longest));
  return random.percent(65) ? power : random.from(power / 2 + 1, power);
}

uint32_t any_format(Random& random) {
  const bool compressed = random.percent(25);
  for (;;) {
    const datapath::StorageFormat format = random.among(datapath::storage_formats());
    if (ports::rtl_decodes(format) && format.compressed() == compressed) {
      return static_cast<uint32_t>(format.id);
    }
  }
}

int32_t any_lod(Random& random) {
  return random.among({random.from(-2 * kLodOne, 4 * kLodOne), random.from(-4, 24) * kLodOne / 2,
                       random.from(-kLodLimit, kLodLimit), random.among({-kLodLimit, kLodLimit})});
}

void choose_modes(Random& random, Sampler& sampler) {
  for (const int axis : {0, 1}) sampler.wrap[axis] = random.up_to(datapath::Wrap::kMirroredRepeat);
  sampler.magnify = random.up_to(datapath::Filter::kLinear);
  sampler.minify = random.up_to(datapath::Filter::kLinear);
  sampler.mip = random.percent(30) ? MipFilter::kLinear : random.up_to(MipFilter::kLinear);
  if (random.percent(35)) sampler.lod_bias = any_lod(random);
  if (random.percent(15)) sampler.min_lod = any_lod(random);
  if (random.percent(15)) sampler.max_lod = any_lod(random);
  sampler.border_colour = std::bit_cast<datapath::Rgba8>(random.word());
  if (!random.percent(20)) return;
  for (datapath::Swizzle& swizzle : sampler.swizzle)
    swizzle = random.up_to(datapath::Swizzle::kOne);
}

// What the first release's RTL lacks.
void choose_later_modes(Random& random, Sampler& sampler, uint32_t longest) {
  using datapath::Wrap;
  for (const int axis : {0, 1}) {
    if (!random.percent(30)) continue;
    sampler.wrap[axis] =
        random.among({Wrap::kMirrorClamp, Wrap::kMirrorClampToEdge, Wrap::kMirrorClampToBorder});
  }
  if (random.percent(5)) {
    sampler.format =
        static_cast<uint32_t>(datapath::find_storage_format(random.among({"p8", "p16"}))->id);
  }
  if (sampler.kind != TextureKind::k2D || !random.percent(25)) return;
  sampler.kind = TextureKind::k3D;
  sampler.size.depth = any_side(random, longest);
  sampler.wrap[2] = random.up_to(Wrap::kMirrorClampToBorder);
}

uint32_t any_rho_squared(Random& random, const Sampler& sampler) {
  constexpr uint32_t kInfinity = 0x7F800000;
  if (random.percent(5)) {
    return random.among(
        {0U, 1U, kInfinity - 1, kInfinity, kInfinity + 1, ~0U, random.word(), random.word()});
  }
  const auto last = static_cast<int32_t>(sampler.levels - 1) * kLodOne;
  const int32_t edge = random.among(
      {magnification_limit(sampler), last, random.from(0, 2 * last / kLodOne) * kLodOne / 2,
       random.among({sampler.min_lod, sampler.max_lod, last - kLodOne / 4})});
  const int32_t detail =
      random.percent(50) ? edge + random.from(-1, 1) : random.from(-kLodOne, last + kLodOne);
  const uint32_t least = rho_squared_for(detail - sampler.lod_bias);
  const uint32_t most = std::max(rho_squared_for(detail - sampler.lod_bias + 1) - 1, least);
  const uint32_t sign = random.percent(3) ? 1U << 31 : 0;
  return sign | random.among({least, most, least + random.below(most - least + 1)});
}

// `side` is that of the level that will be read.
int32_t any_coordinate(Random& random, int32_t side, bool in_texels) {
  constexpr int64_t kTexel = 1 << datapath::kTexelBits;
  const int64_t one = in_texels ? side * kTexel : 1 << datapath::kCoordinateBits;
  const int32_t whole = random.percent(60) ? random.from(0, 1) : random.from(-2, 2);
  int64_t position = 0;  // from that end of the texture, in texels with kTexelBits of fraction
  switch (random.below(10)) {
    case 0:
      return static_cast<int32_t>(whole * one + (random.percent(60) ? 0 : random.from(-1, 1)));
    case 1:
      return random.percent(30) ? static_cast<int32_t>(random.word())
                                : random.from(-2 * one, 2 * one);
    case 2:
    case 3: return random.from(0, one);
    case 4:
    case 5: position = random.from(-kTexel, kTexel); break;
    case 6: position = random.from(-2, 2) * kTexel / 2; break;
    case 7: position = random.from(-2 * side, 2 * side) * kTexel / 2; break;
    // Where a weight rounds up to the next, for some number of fraction bits.
    default:
      position = random.from(-side, side) * kTexel / 2 + (random.from(-2, 2) << random.from(3, 10));
  }
  const int64_t texels = side * kTexel;
  const int64_t scaled = (whole * texels + position) * one;
  const int64_t least = scaled / texels + (scaled % texels > 0 ? 1 : 0);
  return static_cast<int32_t>(least - (random.percent(30) ? 1 : 0));
}

}  // namespace

datapath::Texture texture_of(const Sampler& sampler, const config::BoardConfig& board) {
  return {sampler, packet::tiling(board), board.filter.fraction_bits};
}

uint32_t random_address(Random& random, const config::BoardConfig& board, uint64_t bytes,
                        uint32_t alignment) {
  const uint32_t last = texture_room(board) - bytes;
  if (random.percent(50)) alignment = 256;
  const uint32_t address = random.percent(5) ? random.among({0U, last}) : random.below(last + 1);
  return address / alignment * alignment;
}

uint32_t rho_squared_for(int32_t detail) {
  uint32_t bits = 0;
  for (uint32_t bit = 1U << 30; bit >> kIgnoredRhoBits != 0; bit >>= 1) {
    if (datapath::level_of_detail((bits | bit) - 1) < detail) bits |= bit;
  }
  return bits;
}

Sampler random_sampler(Random& random, const config::BoardConfig& board, uint32_t longest,
                       ports::Sampling sampling) {
  Sampler sampler;
  sampler.kind = random.percent(75) ? TextureKind::k2D
                                    : random.among({TextureKind::k1D, TextureKind::kRectangle});
  sampler.format = any_format(random);
  sampler.size = {any_side(random, longest), any_side(random, longest), 1};
  sampler.border = random.percent(35) ? 1 : 0;
  choose_modes(random, sampler);
  if (sampling == ports::Sampling::kCurrent) choose_later_modes(random, sampler, longest);

  // One side is kept as long as it can be, so that even a small memory has the last levels.
  uint32_t* side = random.percent(50) ? &sampler.size.width : &sampler.size.height;
  while (texture_of(sampler, board).end_address() > texture_room(board)) {
    if (sampler.size.depth > 1 && random.percent(40)) {
      sampler.size.depth /= 2;
      continue;
    }
    if (*side == 1) side = side == &sampler.size.width ? &sampler.size.height : &sampler.size.width;
    *side = std::max(*side / 2, 1U);
  }
  const uint32_t every_level =
      std::bit_width(std::max({sampler.size.width, sampler.size.height, sampler.size.depth}));
  sampler.levels = random.percent(75) ? every_level : random.from(1, every_level);
  const datapath::Texture texture = texture_of(sampler, board);
  for (uint32_t level = 0; level < sampler.levels; ++level) {
    const uint64_t bytes = texture.level(level).layout.bytes();
    if (bytes > texture_room(board)) return random_sampler(random, board, longest, sampling);
    sampler.address[0][level] = random_address(random, board, bytes, texture.format().bytes);
  }
  return sampler;
}

datapath::SampleRequest random_request(Random& random, const Sampler& sampler) {
  datapath::SampleRequest request;
  request.rho_squared = any_rho_squared(random, sampler);
  const datapath::LevelChoice choice =
      choose_levels(sampler, request.rho_squared, datapath::kWeightBits);
  const uint32_t level = choice.level + (choice.weight != 0 ? random.below(2) : 0);
  const bool in_texels = sampler.kind == TextureKind::kRectangle;
  request.s = any_coordinate(random, std::max(sampler.size.width >> level, 1U), in_texels);
  request.t = any_coordinate(random, std::max(sampler.size.height >> level, 1U), in_texels);
  if (sampler.kind == TextureKind::k3D) {
    request.r = any_coordinate(random, std::max(sampler.size.depth >> level, 1U), false);
  }
  return request;
}

}  // namespace texsim::verify
