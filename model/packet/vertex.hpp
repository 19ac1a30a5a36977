#pragma once

#include <array>
#include <cstdint>

#include "texsim/datapath/colour.hpp"
#include "texsim/packet/registers.hpp"

namespace texsim::packet {

// The board drops a primitive with a vertex further than this from the origin, in pixels.
inline constexpr float kGuardBand = 16384;

// A vertex in window coordinates: y up, pixel centres at halves, z in [0, 1].
struct Vertex {
  float x = 0;
  float y = 0;
  float z = 0;
  float inverse_w = 1;
  datapath::Rgba8 colour;
  datapath::Rgba8 secondary;
  float fog = 0;
  float point_size = 1;
  // s, t, r and q, not divided by w or q.
  std::array<std::array<float, 4>, kTextureStages> texture = {
      {{0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}, {0, 0, 0, 1}}};
};

// Which fields of a Vertex cross the bus, besides position and colour. The rest keep their
// defaults. The secondary colour is added after texturing whenever it is sent.
struct VertexFormat {
  static constexpr uint32_t kSecondary = 1;
  static constexpr uint32_t kFog = 2;
  static constexpr uint32_t kPointSize = 4;
  static constexpr uint32_t texture_st(uint32_t stage) { return 0x10U << (4 * stage); }
  static constexpr uint32_t texture_r(uint32_t stage) { return 0x20U << (4 * stage); }
  static constexpr uint32_t texture_q(uint32_t stage) { return 0x40U << (4 * stage); }

  uint32_t bits = 0;

  bool has(uint32_t field) const { return (bits & field) != 0; }
  friend bool operator==(const VertexFormat&, const VertexFormat&) = default;
};

// Moves vertices of one format to and from packet words, in the order of Vertex's fields.
class VertexCodec {
 public:
  explicit VertexCodec(VertexFormat format = {});

  uint32_t words() const { return words_; }
  void encode(const Vertex& vertex, uint32_t* words) const;
  // Leaves alone the fields that the format lacks.
  void decode(const uint32_t* words, Vertex& vertex) const;

 private:
  std::array<uint8_t, sizeof(Vertex) / sizeof(uint32_t)> byte_offsets_ = {};
  uint32_t words_ = 0;
};

}  // namespace texsim::packet
