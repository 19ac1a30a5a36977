#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/texture.hpp"
#include "texsim/ports/packer.hpp"

// The structs of rtl/tmu/tmu_pkg.sv as the bits of a Verilated port, word 0 lowest.
namespace texsim::ports {

inline constexpr uint32_t kMostUnits = 8;
using rtl_types::kShadingBits;  // the highest enables the unit

// The sampler registers of each unit, number 0 lowest.
struct SamplerBits {
  Words<rtl_types::kLodBits* kMostUnits> lod = {};
  Words<rtl_types::kGeometryBits* kMostUnits> geometry = {};
  Words<rtl_types::kShadingBits* kMostUnits> shading = {};
  std::array<std::array<uint32_t, rtl_types::kMaxLevels>, kMostUnits> addresses = {};
};

// The first release's RTL samples no 3D or paletted texture, and has no mirror-clamp wraps.
enum class Sampling { kFirstRelease, kCurrent };

// What keeps the RTL from forming this texture's addresses, as in "3D textures"; empty if nothing.
std::string_view rtl_lacks(Sampling rtl, const datapath::Sampler& sampler);

// Whether the RTL can also filter the texels of a texture that it addresses.
bool rtl_filters(const datapath::Sampler& sampler);

// A null sampler disables its TMU. A cube map is given as its first face.
SamplerBits encode_samplers(std::span<const datapath::Sampler* const> samplers);

inline Words<rtl_types::kRequestBits> encode_request(const datapath::SampleRequest& request) {
  using namespace rtl_types::request_t;
  Packer<kBits> bits;
  return bits.set(kS, request.s).set(kT, request.t).set(kRhoSquared, request.rho_squared).words();
}

// A volume_t, which is 0 unless the texture is 3D.
uint64_t encode_volume(const datapath::Sampler& sampler, const datapath::SampleRequest& request);

uint64_t encode_palette_entry(uint32_t index, datapath::Rgba8 colour);

// A blend_t: how a footprint's four elements become a colour.
struct Blend {
  static constexpr uint32_t kBits = rtl_types::kBlendBits;
  uint64_t bits = 0;

  uint32_t block_x(uint32_t corner) const {
    return rtl_types::blend_t::kBlockColumns.part(corner % 2, 2).of(bits);
  }
  uint32_t block_y(uint32_t corner) const {
    return rtl_types::blend_t::kBlockRows.part(corner / 2, 2).of(bits);
  }
  bool outside(uint32_t corner) const {
    return rtl_types::blend_t::kOutside.part(corner, rtl_types::kCorners).of(bits) != 0;
  }
  uint8_t s_weight() const { return rtl_types::blend_t::kSWeight.of(bits); }
  uint8_t t_weight() const { return rtl_types::blend_t::kTWeight.of(bits); }
  uint8_t level_weight() const { return rtl_types::blend_t::kLevelWeight.of(bits); }
  bool last() const { return rtl_types::blend_t::kLast.of(bits) != 0; }
};

using Element = std::array<uint8_t, datapath::kMaxElementBytes>;

// A footprint as the RTL's monitors show it.
struct FootprintView {
  datapath::Footprint addresses = {};
  Blend blend;
  std::array<Element, 4> elements = {};
};

// What the model's filter makes of a sample's footprints.
datapath::Rgba8 filter_in_model(const datapath::Sampler& sampler,
                                std::span<const FootprintView> footprints,
                                const datapath::Palette& palette = {});

}  // namespace texsim::ports
