#include "texsim/ports/sampler_encoding.hpp"

#include <bit>

#include "texsim/datapath/anisotropy.hpp"
#include "texsim/datapath/filter.hpp"
#include "texsim/datapath/upload/texel.hpp"
#include "texsim/ports/packer.hpp"
#include "texsim/ports/upload_encoding.hpp"

namespace texsim::ports {
namespace {

using datapath::Sampler;
using datapath::TextureKind;

const datapath::StorageFormat& format_of(const Sampler& sampler) {
  return describe(datapath::StorageId{sampler.format});
}

// A format that the RTL cannot decode still has its elements addressed and fetched.
uint64_t storage_bits(const datapath::StorageFormat& format) {
  if (rtl_decodes(format)) return encode_storage(format);
  datapath::StorageFormat same_size = format;
  same_size.encoding = format.compressed() ? datapath::Encoding::kDxt1 : datapath::Encoding::kUnorm;
  same_size.fields = {};
  return encode_storage(same_size);
}

template <class Enum>
uint32_t code(Enum value) {
  return static_cast<uint32_t>(value);
}

}  // namespace

std::string_view rtl_lacks(const Sampler& sampler, uint32_t max_anisotropy) {
  if (sampler.kind == TextureKind::k3D) return "3D textures";
  if (format_of(sampler).indexed()) return "paletted textures";
  if (mirrors_once(sampler.wrap[0]) || mirrors_once(sampler.wrap[1]))
    return "mirror-clamped textures";
  return takes_probes(sampler, max_anisotropy) ? "anisotropic textures" : "";
}

bool rtl_addresses(const Sampler& sampler) { return rtl_lacks(sampler).empty(); }

bool rtl_filters(const Sampler& sampler) {
  return rtl_addresses(sampler) && rtl_decodes(format_of(sampler));
}

SamplerBits encode_samplers(std::span<const Sampler* const> samplers) {
  static const Sampler kIdle;
  SamplerBits bits;
  Packer<bits.lod.size()> lod;
  Packer<bits.geometry.size()> geometry;
  Packer<bits.shading.size()> shading;
  for (size_t tmu = samplers.size(); tmu-- > 0;) {
    const Sampler& sampler = samplers[tmu] != nullptr ? *samplers[tmu] : kIdle;
    lod.add(sampler.lod_bias, 16).add(sampler.min_lod, 16).add(sampler.max_lod, 16);
    lod.add(sampler.levels - 1, 4).add(code(sampler.mip), 2);
    lod.add(code(sampler.minify), 1).add(code(sampler.magnify), 1);

    geometry.add_flag(sampler.kind == TextureKind::k1D);
    geometry.add_flag(sampler.kind == TextureKind::kRectangle).add(sampler.border, 1);
    geometry.add(code(sampler.wrap[1]), 3).add(code(sampler.wrap[0]), 3);
    geometry.add(sampler.size.height, 13).add(sampler.size.width, 13);

    shading.add_flag(samplers[tmu] != nullptr);
    for (int channel = 3; channel >= 0; --channel) shading.add(code(sampler.swizzle[channel]), 3);
    const uint64_t storage = storage_bits(format_of(sampler));
    shading.add(storage >> 32, 18).add(storage, 32);
    shading.add(std::bit_cast<uint32_t>(sampler.border_colour), 32);

    bits.addresses.at(tmu) = sampler.address[0];
  }
  bits.lod = lod.words();
  bits.geometry = geometry.words();
  bits.shading = shading.words();
  return bits;
}

uint64_t encode_volume(const Sampler& sampler, const datapath::SampleRequest& request) {
  if (sampler.kind != TextureKind::k3D) return 0;
  Packer<2> volume;
  volume.add_flag(true)
      .add(code(sampler.wrap[2]), 3)
      .add(sampler.size.depth, 13)
      .add(request.r, 32);
  return std::bit_cast<uint64_t>(volume.words());
}

datapath::Rgba8 filter_in_model(const Sampler& sampler, std::span<const FootprintView> footprints) {
  std::array<datapath::Rgba8, datapath::kMaxFootprints / 2> pairs;
  for (size_t index = 0; index < footprints.size(); ++index) {
    const FootprintView& footprint = footprints[index];
    const Blend blend = footprint.blend;
    std::array<datapath::Rgba8, 4> corners;
    for (uint32_t corner = 0; corner < corners.size(); ++corner) {
      corners[corner] = blend.outside(corner)
                            ? sampler.border_colour
                            : decode_texel(format_of(sampler), footprint.elements[corner].data(),
                                           blend.block_x(corner), blend.block_y(corner));
    }
    const datapath::Rgba8 level = bilinear(corners, blend.s_weight(), blend.t_weight());
    datapath::Rgba8& pair = pairs.at(index / 2);
    pair = index % 2 == 0 ? level : lerp(pair, level, blend.level_weight());
  }
  const datapath::Rgba8 colour = footprints.size() <= 2
                                     ? pairs[0]
                                     : lerp(pairs[0], pairs[1], footprints[2].blend.level_weight());
  return swizzled(colour, sampler.swizzle);
}

}  // namespace texsim::ports
