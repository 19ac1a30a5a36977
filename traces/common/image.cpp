#include "common/image.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace scene {

using glm::fract;
using glm::mix;
using glm::smoothstep;
using glm::vec2;

Image halve(const Image& image) {
  Image half(std::max(1, image.width / 2), std::max(1, image.height / 2));
  const float share = static_cast<float>(half.texels.size()) / image.texels.size();
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) half.at(x / 2, y / 2) += share * image.at(x, y);
  }
  return half;
}

float random_at(glm::ivec2 cell) {
  auto bits = static_cast<uint32_t>(cell.x) * 0x9E3779B1U + cell.y * 0x85EBCA77U + 0x1234567U;
  bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
  bits = (bits ^ bits >> 12) * 0x297A2D39U;
  return static_cast<float>(bits >> 8) / (1 << 24);
}

float noise(vec2 p, int cells, int octaves) {
  float sum = 0, total = 0, weight = 1;
  for (int octave = 0; octave < octaves; ++octave, cells *= 2, weight *= 0.55F) {
    const vec2 q = fract(p) * static_cast<float>(cells);
    const vec2 t = smoothstep(0.F, 1.F, fract(q));
    const auto corner = [&](int x, int y) {
      return random_at((glm::ivec2(q) + glm::ivec2(x, y)) % cells + 97 * octave);
    };
    sum += weight *
           mix(mix(corner(0, 0), corner(1, 0), t.x), mix(corner(0, 1), corner(1, 1), t.x), t.y);
    total += weight;
  }
  return sum / total;
}

float in_steps(float value, float steps) { return std::round(value * steps) / steps; }

}  // namespace scene
