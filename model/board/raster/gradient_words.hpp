#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "texsim/packet/vertex.hpp"

namespace texsim::board {

// The words of a triangle under command.triangles=gradients, as the Voodoo's driver sent it: three
// corners, a command, and for each parameter its first value and, if it varies, two slopes.
inline uint32_t gradient_words(const std::array<packet::Vertex, 3>& corners, uint32_t textures) {
  constexpr uint32_t kCornersAndCommand = 7;
  constexpr uint32_t kTextureWords = 9;  // s, t and w for its TMU
  const auto words = [&](auto parameter) {
    const auto first = parameter(corners[0]);
    return first == parameter(corners[1]) && first == parameter(corners[2]) ? 1U : 3U;
  };
  using packet::Vertex;
  return kCornersAndCommand + textures * kTextureWords +
         words([](const Vertex& v) { return v.colour.r; }) +
         words([](const Vertex& v) { return v.colour.g; }) +
         words([](const Vertex& v) { return v.colour.b; }) +
         words([](const Vertex& v) { return v.colour.a; }) +
         words([](const Vertex& v) { return v.z; }) +
         words([](const Vertex& v) { return std::pair(v.inverse_w, v.fog); });  // fog goes by w
}

}  // namespace texsim::board
