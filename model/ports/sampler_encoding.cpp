#include "texsim/ports/sampler_encoding.hpp"

#include <bit>

#include "texsim/datapath/filter.hpp"
#include "texsim/datapath/upload/texel.hpp"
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
  if (format.indexed() || rtl_decodes(format)) return encode_storage(format);
  datapath::StorageFormat same_size = format;
  same_size.encoding = format.compressed() ? datapath::Encoding::kDxt1 : datapath::Encoding::kUnorm;
  same_size.fields = {};
  return encode_storage(same_size);
}

void add_lod(Packer<rtl_types::kLodBits, kMostUnits>& bits, const Sampler& sampler) {
  using namespace rtl_types::lod_t;
  bits.set(kBias, sampler.lod_bias).set(kLowest, sampler.min_lod).set(kHighest, sampler.max_lod);
  bits.set(kLastLevel, sampler.levels - 1).set(kMip, sampler.mip);
  bits.set(kMinifyLinear, sampler.minify).set(kMagnifyLinear, sampler.magnify).next();
}

void add_geometry(Packer<rtl_types::kGeometryBits, kMostUnits>& bits, const Sampler& sampler) {
  using namespace rtl_types::geometry_t;
  bits.set(kOneRow, sampler.kind == TextureKind::k1D);
  bits.set(kRectangle, sampler.kind == TextureKind::kRectangle).set(kBorder, sampler.border);
  bits.set(kWrapS, sampler.wrap[0]).set(kWrapT, sampler.wrap[1]);
  bits.set(kWidth, sampler.size.width).set(kHeight, sampler.size.height).next();
}

void add_shading(Packer<kShadingBits, kMostUnits>& bits, const Sampler& sampler, bool enabled) {
  using namespace rtl_types::shading_t;
  for (uint32_t channel = 0; channel < rtl_types::kChannels; ++channel) {
    bits.set(kSwizzle.part(channel, rtl_types::kChannels), sampler.swizzle[channel]);
  }
  bits.set(kEnabled, enabled).set(kStorage, storage_bits(format_of(sampler)));
  bits.set(kBorderColour, std::bit_cast<uint32_t>(sampler.border_colour)).next();
}

}  // namespace

std::string_view rtl_lacks(Sampling rtl, const Sampler& sampler) {
  if (rtl == Sampling::kCurrent) return "";
  if (sampler.kind == TextureKind::k3D) return "3D textures";
  if (format_of(sampler).indexed()) return "paletted textures";
  const bool mirrors = mirrors_once(sampler.wrap[0]) || mirrors_once(sampler.wrap[1]);
  return mirrors ? "mirror-clamped textures" : "";
}

bool rtl_filters(const Sampler& sampler) {
  return format_of(sampler).indexed() || rtl_decodes(format_of(sampler));
}

SamplerBits encode_samplers(std::span<const Sampler* const> samplers) {
  static const Sampler kIdle;
  SamplerBits bits;
  Packer<rtl_types::kLodBits, kMostUnits> lod;
  Packer<rtl_types::kGeometryBits, kMostUnits> geometry;
  Packer<kShadingBits, kMostUnits> shading;
  for (size_t unit = 0; unit < samplers.size(); ++unit) {
    const Sampler& sampler = samplers[unit] != nullptr ? *samplers[unit] : kIdle;
    add_lod(lod, sampler);
    add_geometry(geometry, sampler);
    add_shading(shading, sampler, samplers[unit] != nullptr);
    bits.addresses.at(unit) = sampler.address[0];
  }
  bits.lod = lod.words();
  bits.geometry = geometry.words();
  bits.shading = shading.words();
  return bits;
}

uint64_t encode_volume(const Sampler& sampler, const datapath::SampleRequest& request) {
  if (sampler.kind != TextureKind::k3D) return 0;
  using namespace rtl_types::volume_t;
  Packer<kBits> bits;
  bits.set(kEnabled, true).set(kWrapR, sampler.wrap[2]).set(kDepth, sampler.size.depth);
  return bits.set(kR, request.r).whole();
}

uint64_t encode_palette_entry(uint32_t index, datapath::Rgba8 colour) {
  using namespace rtl_types::palette_entry_t;
  return Packer<kBits>().set(kIndex, index).set(kColour, std::bit_cast<uint32_t>(colour)).whole();
}

datapath::Rgba8 filter_in_model(const Sampler& sampler, std::span<const FootprintView> footprints,
                                const datapath::Palette& palette) {
  std::array<datapath::Rgba8, datapath::kMaxFootprints / 2> pairs;
  for (size_t index = 0; index < footprints.size(); ++index) {
    const FootprintView& footprint = footprints[index];
    const Blend blend = footprint.blend;
    std::array<datapath::Rgba8, 4> corners;
    for (uint32_t corner = 0; corner < corners.size(); ++corner) {
      corners[corner] = blend.outside(corner) ? sampler.border_colour
                        : format_of(sampler).indexed()
                            ? palette[footprint.elements[corner][0]]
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
