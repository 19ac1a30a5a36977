#include "land.hpp"

#include <algorithm>
#include <cmath>

namespace valley {
namespace {

using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;
using scene::Image;
using scene::in_steps;
using scene::random_at;

constexpr int kTileTexels = 256;
constexpr float kRiverHalfWidth = 9;

/// Noise whose largest features are about `metres` across.
float noise_at(vec2 place, float metres, int octaves) {
  constexpr int kCells = 64;
  return scene::noise(place / (metres * kCells), kCells, octaves);
}

float distance_to_river(vec2 place) { return std::abs(place.x - river_at(place.y)); }

vec3 normal_at(vec2 place) {
  const float here = height_at(place);
  return normalize(
      vec3(here - height_at(place + vec2(1, 0)), 1, here - height_at(place + vec2(0, 1))));
}

vec3 field_at(vec2 place) {
  constexpr vec3 kCrops[] = {
      {0.42F, 0.62F, 0.24F}, {0.56F, 0.7F, 0.28F}, {0.84F, 0.76F, 0.36F}, {0.56F, 0.43F, 0.3F}};
  const vec2 plot = vec2(place.x + 0.3F * place.y, place.y - 0.3F * place.x) / vec2(22, 34);
  const vec2 inside = glm::fract(plot);
  if (std::min(inside.x, inside.y) < 0.05F) return {0.2F, 0.36F, 0.16F};  // a hedge
  const float furrow = glm::fract(8 * inside.x) < 0.5F ? 1 : 0.9F;
  return furrow * kCrops[static_cast<int>(4 * random_at(glm::floor(plot)))];
}

vec3 ground_at(vec2 place) {
  const float river = distance_to_river(place);
  if (river < kRiverHalfWidth) {
    return mix(vec3(0.2F, 0.42F, 0.66F), vec3(0.4F, 0.64F, 0.78F),
               in_steps(river / kRiverHalfWidth * noise_at(place, 6, 2), 6));
  }
  const vec3 normal = normal_at(place);
  const float level = height_at(place) + 14 * (noise_at(place, 14, 3) - 0.5F);
  vec3 cover(0.36F, 0.54F, 0.24F);
  if (level < 5) cover = field_at(place);
  if (river < kRiverHalfWidth + 2) cover = {0.8F, 0.74F, 0.56F};
  if (level > 44) cover = {0.6F, 0.56F, 0.52F};
  if (level > 74) cover = {1, 1, 1};
  const float sun = std::max(0.F, dot(normal, normalize(vec3(0.55F, 0.75F, -0.35F))));
  return cover * in_steps(0.45F + 0.7F * sun, 14);
}

template <typename Colour>
Image paint(int width, int height, const Colour& colour) {
  Image image(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      image.at(x, y) = colour(vec2(x, y) / vec2(width - 1, height - 1));
  }
  return image;
}

}  // namespace

float river_at(float z) { return 38 * std::sin(z / 105) + 12 * std::sin(z / 41); }

float height_at(vec2 place) {
  const float rise = smoothstep(35.F, 210.F, distance_to_river(place));
  return rise * (10 + 135 * noise_at(place, 90, 5));
}

vec2 corner_of(glm::ivec2 tile) { return vec2(tile) * kTileSide - vec2(kHalfWidth, 0); }

std::vector<vec3> trees_on(glm::ivec2 tile) {
  constexpr int kTries = 220;
  std::vector<vec3> trees;
  for (int i = 0; i < kTries; ++i) {
    const glm::ivec2 seed = tile * kTries + i;
    const vec2 place = corner_of(tile) + kTileSide * vec2(random_at(seed), random_at(~seed));
    const float height = height_at(place);
    const bool wooded = height > 3 && height < 40 && noise_at(place, 50, 2) > 0.45F;
    if (wooded) trees.emplace_back(place.x, height, place.y);
  }
  return trees;
}

Image paint_tile(glm::ivec2 tile) {
  return paint(kTileTexels, kTileTexels,
               [&](vec2 p) { return ground_at(corner_of(tile) + kTileSide * p); });
}

Image paint_grain() {
  return paint(256, 256,
               [](vec2 p) { return vec3(0.76F + 0.3F * in_steps(scene::noise(p, 16, 4), 8)); });
}

Image paint_tree() {
  return paint(64, 128, [](vec2 p) {
    const float out = std::abs(p.x - 0.5F);
    if (p.y < 0.12F) return out < 0.05F ? vec3(0.36F, 0.25F, 0.15F) : vec3(0);
    const float bough = 1 - glm::fract(7 * p.y);
    const float ragged = scene::noise(p, 16, 2);
    if (out > (1 - p.y) * (0.26F + 0.18F * bough + 0.14F * ragged)) return vec3(0);
    return vec3(0.16F, 0.38F, 0.18F) * in_steps(0.5F + 0.4F * bough + 0.5F * ragged, 8);
  });
}

}  // namespace valley
