#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/datapath/anisotropy.hpp"
#include "texsim/datapath/colour.hpp"
#include "texsim/packet/vertex.hpp"

namespace texsim::board {

using datapath::Rgba8;
using packet::kTextureStages;

// Small enough that a batch stays in the host's first-level cache.
inline constexpr uint32_t kBatchFragments = 256;
// Vector code may read and write this far past the last fragment or pixel.
inline constexpr uint32_t kMaxLanes = 16;

template <class T>
struct alignas(64) Lanes : std::array<T, kBatchFragments + kMaxLanes> {};

// What the word that a fragment brings from rasterisation stands for.
enum class FragmentWord {
  kNone,
  kCoverage,  // 0 to 255
  kColour,    // of an image
  kDepth,     // of an image, as a depth buffer word
  kStencil,   // these two are stored as they are, and make no fragment
  kDepthStencil,
};

using Palettes = std::array<datapath::Palette, kTextureStages>;

// What holds for every fragment of one packet.
struct DrawState {
  const packet::Registers* registers = nullptr;
  packet::VertexFormat format;
  uint32_t call = 0;
  FragmentWord word = FragmentWord::kNone;

  // The enabled stages. Stage stages[n] runs on TMU n mod tmu.count, in pass n / tmu.count.
  std::array<uint32_t, kTextureStages> stages = {};
  uint32_t stage_count = 0;
  uint32_t pass = 0;
  bool last_pass = true;
  const Palettes* palettes = nullptr;

  std::span<const uint32_t> enabled_stages() const { return std::span(stages).first(stage_count); }
  bool has_secondary() const { return format.has(packet::VertexFormat::kSecondary); }
  bool has_fog() const { return registers->fragment.fog.mode != datapath::FogMode::kOff; }
  bool takes_probes(uint32_t stage) const {
    return datapath::takes_probes(registers->stage[stage].sampler,
                                  registers->extension[stage].max_anisotropy);
  }
  bool makes_fragments() const { return word < FragmentWord::kStencil; }
};

// A datapath::SampleRequest for each fragment, and the answer.
struct StageLanes {
  Lanes<int32_t> s;
  Lanes<int32_t> t;
  Lanes<int32_t> r;
  Lanes<uint32_t> rho_squared;
  Lanes<Rgba8> texel;
  std::vector<datapath::ProbeRow> probe_rows;  // filled only for a stage that takes probes

  datapath::SampleRequest request(uint32_t i) const { return {s[i], t[i], r[i], rho_squared[i]}; }
};

// The transaction of the fragment pipeline, as a structure of arrays.
struct FragmentBatch {
  DrawState draw;
  uint32_t count = 0;
  std::vector<Span> spans;
  FragmentWork work;

  Lanes<float> x;  // from the origin of the fragment's plane equations
  Lanes<float> y;
  Lanes<uint32_t> word;
  Lanes<uint32_t> depth;
  Lanes<Rgba8> primary;
  Lanes<Rgba8> secondary;
  Lanes<float> fog;
  std::array<StageLanes, kTextureStages> stage;
  Lanes<Rgba8> colour;     // after texturing and fog
  Lanes<uint8_t> outcome;  // of its tests, as an Outcome
};

}  // namespace texsim::board
