#include "sample_stimulus.hpp"

#include <bit>

#include "texsim/ports/upload_encoding.hpp"

namespace texsim::bench {
namespace {

using datapath::Sampler;
using datapath::TextureKind;

template <typename Enum>
Enum up_to(Random& random, Enum last) {
  return static_cast<Enum>(random.between(0, static_cast<uint32_t>(last)));
}

int32_t around_zero(Random& random, uint32_t reach) {
  return static_cast<int32_t>(random.between(0, 2 * reach) - reach);
}

uint32_t random_side(Random& random, uint32_t longest) {
  const uint32_t power = 1U << random.between(0, std::countr_zero(longest));
  if (random.percent(50)) return power;
  return random.percent(50) ? random.between(1, power) : std::min(3 * power, longest);
}

uint32_t random_format(Random& random) {
  const bool compressed = random.percent(25);
  for (;;) {
    const datapath::StorageFormat format = random.one_of(datapath::storage_formats());
    if (ports::rtl_decodes(format) && format.compressed() == compressed) {
      return static_cast<uint32_t>(format.id);
    }
  }
}

int32_t random_coordinate(Random& random, uint32_t size, bool in_texels) {
  const int64_t one = in_texels ? int64_t{size} << 12 : 1 << 24;
  int64_t value = around_zero(random, 2 * one);
  if (random.percent(50)) {
    const int64_t half_texels =
        random.percent(50) ? around_zero(random, 2) * 2 * int64_t{size} + around_zero(random, 2)
                           : around_zero(random, 4 * size);
    value = half_texels * one / (2 * size) +
            around_zero(random, 1) * random.between(0, 1 + one / size / 256);
  }
  if (in_texels && random.percent(5)) return static_cast<int32_t>(random.word());
  return static_cast<int32_t>(std::clamp(value, -2 * one, 2 * one));
}

}  // namespace

RandomMemory::RandomMemory(Random& random) : bytes(kBytes + datapath::kMaxElementBytes) {
  std::generate_n(bytes.begin(), kBytes, [&] { return random.word(); });
}

ports::Element RandomMemory::piece(uint32_t address) const {
  ports::Element element;
  std::copy_n(&bytes[address % kBytes], element.size(), element.begin());
  return element;
}

Sampler random_sampler(Random& random, uint32_t longest, uint32_t last_address, bool volume) {
  Sampler sampler;
  sampler.kind = random.one_of(std::array{TextureKind::k1D, TextureKind::k2D, TextureKind::k2D,
                                          TextureKind::k2D, TextureKind::kRectangle});
  if (volume) sampler.kind = TextureKind::k3D;
  sampler.format = random_format(random);
  sampler.size = {random_side(random, longest), random_side(random, longest),
                  volume ? random_side(random, longest) : 1};
  sampler.border = random.percent(25) ? 1 : 0;
  const uint32_t every_level =
      std::bit_width(std::max({sampler.size.width, sampler.size.height, sampler.size.depth}));
  sampler.levels = random.percent(70) ? every_level : random.between(1, every_level);
  for (datapath::Wrap& wrap : sampler.wrap)
    wrap = up_to(random, datapath::Wrap::kMirrorClampToBorder);
  sampler.magnify = up_to(random, datapath::Filter::kLinear);
  sampler.minify = up_to(random, datapath::Filter::kLinear);
  sampler.mip = random.percent(30) ? datapath::MipFilter::kLinear
                                   : up_to(random, datapath::MipFilter::kLinear);
  const uint32_t reach = random.percent(30) ? datapath::kLodLimit : 4 * datapath::kLodOne;
  if (random.percent(30)) sampler.lod_bias = around_zero(random, reach);
  if (random.percent(20)) sampler.min_lod = around_zero(random, reach);
  if (random.percent(20)) sampler.max_lod = around_zero(random, reach);
  sampler.border_colour = std::bit_cast<datapath::Rgba8>(random.word());
  if (random.percent(30)) {
    for (datapath::Swizzle& swizzle : sampler.swizzle)
      swizzle = up_to(random, datapath::Swizzle::kOne);
  }
  for (uint32_t& address : sampler.address[0]) address = random.between(0, last_address) & ~15U;
  return sampler;
}

datapath::SampleRequest random_request(Random& random, const Sampler& sampler) {
  const bool in_texels = sampler.kind == TextureKind::kRectangle;
  // Each step of the exponent is half a level, where the filters have their thresholds.
  uint32_t rho_squared = random.between(125, 127 + 2 * sampler.levels) << 23;
  rho_squared += random.percent(40) ? around_zero(random, 12) * (1 << 13) : random.word() >> 9;
  if (random.percent(5)) rho_squared = random.word();
  return {random_coordinate(random, sampler.size.width, in_texels),
          random_coordinate(random, sampler.size.height, in_texels),
          random_coordinate(random, sampler.size.depth, false), rho_squared};
}

Shading shading_of(const Sampler* sampler) {
  return read<Shading>(ports::encode_samplers({&sampler, 1}).shading);
}

}  // namespace texsim::bench
