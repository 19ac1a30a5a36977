#include "texsim/packet/vertex.hpp"

#include <cstddef>
#include <cstring>

namespace texsim::packet {

VertexCodec::VertexCodec(VertexFormat format) {
  const auto send = [this](size_t offset, uint32_t count) {
    for (uint32_t i = 0; i < count; ++i) byte_offsets_[words_++] = offset + i * sizeof(uint32_t);
  };
  send(offsetof(Vertex, x), 4);
  send(offsetof(Vertex, colour), 1);
  if (format.has(VertexFormat::kSecondary)) send(offsetof(Vertex, secondary), 1);
  if (format.has(VertexFormat::kFog)) send(offsetof(Vertex, fog), 1);
  if (format.has(VertexFormat::kPointSize)) send(offsetof(Vertex, point_size), 1);
  for (uint32_t stage = 0; stage < kTextureStages; ++stage) {
    const size_t s = offsetof(Vertex, texture) + stage * sizeof(Vertex::texture[0]);
    if (format.has(VertexFormat::texture_st(stage))) send(s, 2);
    if (format.has(VertexFormat::texture_r(stage))) send(s + 2 * sizeof(float), 1);
    if (format.has(VertexFormat::texture_q(stage))) send(s + 3 * sizeof(float), 1);
  }
}

void VertexCodec::encode(const Vertex& vertex, uint32_t* words) const {
  const auto* bytes = reinterpret_cast<const std::byte*>(&vertex);
  for (uint32_t i = 0; i < words_; ++i) {
    std::memcpy(words + i, bytes + byte_offsets_[i], sizeof(uint32_t));
  }
}

void VertexCodec::decode(const uint32_t* words, Vertex& vertex) const {
  auto* bytes = reinterpret_cast<std::byte*>(&vertex);
  for (uint32_t i = 0; i < words_; ++i) {
    std::memcpy(bytes + byte_offsets_[i], words + i, sizeof(uint32_t));
  }
}

}  // namespace texsim::packet
