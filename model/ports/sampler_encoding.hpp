#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "texsim/datapath/sampler.hpp"
#include "texsim/datapath/texture.hpp"

// The structs of rtl/tmu/tmu_pkg.sv as the bits of a Verilated port, word 0 lowest.
namespace texsim::ports {

inline constexpr uint32_t kMostUnits = 8;
inline constexpr uint32_t kShadingBits = 95;  // the highest enables the unit

// The sampler registers of each unit, number 0 lowest.
struct SamplerBits {
  std::array<uint32_t, 14> lod = {};
  std::array<uint32_t, 9> geometry = {};
  std::array<uint32_t, 24> shading = {};
  std::array<std::array<uint32_t, datapath::kMaxLevels>, kMostUnits> addresses = {};
};

// What keeps the RTL from forming this texture's addresses, as in "3D textures"; empty if nothing.
std::string_view rtl_lacks(const datapath::Sampler& sampler, uint32_t max_anisotropy = 1);

// Whether the RTL can form this texture's addresses, and whether it can also filter its texels.
bool rtl_addresses(const datapath::Sampler& sampler);
bool rtl_filters(const datapath::Sampler& sampler);

// A null sampler disables its TMU. A cube map is given as its first face.
SamplerBits encode_samplers(std::span<const datapath::Sampler* const> samplers);

inline std::array<uint32_t, 3> encode_request(const datapath::SampleRequest& request) {
  return {static_cast<uint32_t>(request.s), static_cast<uint32_t>(request.t), request.rho_squared};
}

// A volume_t, which is 0 unless the texture is 3D.
uint64_t encode_volume(const datapath::Sampler& sampler, const datapath::SampleRequest& request);

// A blend_t: how a footprint's four elements become a colour.
struct Blend {
  static constexpr uint32_t kBits = 37;
  uint64_t bits = 0;

  uint32_t block_x(uint32_t corner) const { return bits >> (2 * (corner % 2)) & 3; }
  uint32_t block_y(uint32_t corner) const { return bits >> (4 + 2 * (corner / 2)) & 3; }
  bool outside(uint32_t corner) const { return (bits >> (8 + corner) & 1) != 0; }
  uint8_t s_weight() const { return bits >> 12; }
  uint8_t t_weight() const { return bits >> 20; }
  uint8_t level_weight() const { return bits >> 28; }
  bool last() const { return (bits >> 36 & 1) != 0; }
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
                                std::span<const FootprintView> footprints);

}  // namespace texsim::ports
