#include "textures.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "building.hpp"

namespace atrium {
namespace {

using glm::fract;
using glm::mix;
using glm::smoothstep;
using glm::vec2;
using glm::vec3;
using scene::in_steps;
using scene::noise;
using scene::random_at;

constexpr vec3 kGold(1, 0.8F, 0.34F);

/// 1 on a line of the given half width around distance 0, falling to 0 beside it.
float line(float distance, float width) {
  return 1 - smoothstep(0.6F * width, 1.4F * width, std::abs(distance));
}

float veins(vec2 p) {
  const float wave = std::sin(2 * kPi * (2 * p.x + p.y) + 13 * noise(p, 4, 6));
  return in_steps(std::pow(1 - std::abs(wave), 3.F), 14);
}

vec3 sandstone(vec2 p) {
  const float course = std::floor(p.y * 10);
  const vec2 q(fract(p.x + 0.125F * course + 0.04F * random_at({course, 0})) * 4, p.y * 10);
  const vec2 in = fract(q);
  const float edge = std::min(std::min(in.x, 1 - in.x) * 2.5F, std::min(in.y, 1 - in.y));
  const float joint = 1 - smoothstep(0.F, 0.07F, edge - 0.05F * (noise(p, 32, 2) - 0.5F));
  const float shade = 0.76F + 0.34F * noise(p, 8, 6) - 0.36F * joint;
  return mix(vec3(1, 0.9F, 0.73F), vec3(0.93F, 0.73F, 0.55F), in_steps(random_at(q), 4)) *
         in_steps(shade, 40);
}

vec3 marble(vec2 p) { return mix(vec3(1, 0.97F, 0.92F), vec3(0.7F, 0.64F, 0.6F), veins(p)); }

vec3 mosaic(vec2 p) {
  const vec2 cell = glm::floor(p * 21.F);
  const vec2 d = abs(cell - 10.F);
  const float diamond = d.x + d.y;
  vec3 colour = diamond < 5 ? vec3(0.2F, 0.72F, 0.74F) : vec3(0.12F, 0.3F, 0.66F);
  if (diamond == 7 || diamond == 8) colour = vec3(0.96F, 0.95F, 0.88F);
  if (diamond < 2 || d.y > 8) colour = kGold;
  const vec2 in = fract(p * 21.F);
  return colour * (std::min(in.x, in.y) < 0.16F ? 0.7F : 0.84F + 0.16F * random_at(cell));
}

vec3 coffers(vec2 p) {
  const vec2 d = abs(p - 0.5F);
  const float square = std::max(d.x, d.y);
  const float grain = in_steps(noise({p.x, 8 * p.y}, 4, 3), 12);
  const vec3 wood = vec3(0.66F, 0.42F, 0.24F) * (0.7F + 0.5F * grain);
  const float star = std::sqrt(d.x) + std::sqrt(d.y);
  const vec3 panel = mix(kGold, vec3(0.13F, 0.25F, 0.5F), smoothstep(0.44F, 0.48F, star));
  return mix(square < 0.33F ? panel : wood, kGold, line(square - 0.33F, 0.012F));
}

vec3 banner(vec2 p) {
  const vec2 q = (p - vec2(0.5F, 0.55F)) * vec2(1, 2.6F);
  const float radius = length(q);
  const float rays = 0.19F + 0.07F * std::cos(12 * std::atan2(q.y, q.x));
  const float sun = (1 - smoothstep(rays - 0.01F, rays, radius)) * (1 - line(radius - 0.1F, 0.01F));
  const float chevron = std::abs(q.y) + 0.12F * std::abs(fract(5 * p.x) - 0.5F);
  const float gold = std::max({sun, line(radius - 0.32F, 0.014F), line(chevron - 0.7F, 0.025F),
                               line(chevron - 0.82F, 0.012F), line(std::abs(q.x) - 0.44F, 0.02F)});
  return mix(vec3(0.78F, 0.1F, 0.12F), kGold, gold) * in_steps(0.85F + 0.2F * noise(p, 32, 2), 20);
}

vec3 glass(vec2 p) {
  const vec2 q = 2.F * p - 1.F;
  const float radius = length(q);
  const float turn = std::atan2(q.y, q.x) / (2 * kPi) * 12;
  const float angle = (fract(turn) - 0.5F) * 2 * kPi / 12;
  const vec2 sector = radius * vec2(std::cos(angle), std::abs(std::sin(angle)));
  const float petal = length((sector - vec2(0.44F, 0)) * vec2(0.42F, 1)) - 0.098F;
  const float roundel = length(sector - vec2(0.75F, 0.2F)) - 0.125F;
  const float bead = length(sector - vec2(0.81F, 0)) - 0.05F;
  vec3 colour(0.14F, 0.3F, 0.92F);
  if (petal < 0) colour = mix(vec3(1, 0.75F, 0.2F), vec3(0.95F, 0.12F, 0.2F), 2.2F * radius - 0.4F);
  if (roundel < 0) colour = roundel < -0.07F ? kGold : vec3(0.15F, 0.8F, 0.72F);
  if (bead < 0 || radius < 0.18F) colour = vec3(1, 0.9F, 0.55F);
  const glm::ivec2 pane(vec2(sector.x + sector.y, sector.x - sector.y) * 22.F);
  colour *= 0.72F + 0.36F * random_at(pane + 31 * static_cast<int>(turn + 6));
  const float lead = std::max({line(petal, 0.008F), line(roundel, 0.012F), line(bead, 0.009F),
                               line(radius - 0.18F, 0.014F), line(radius - 0.91F, 0.014F)});
  if (radius > 0.92F) colour = vec3(0.74F, 0.66F, 0.56F) - 0.2F * line(radius - 0.965F, 0.008F);
  return mix(colour, vec3(0.1F, 0.08F, 0.1F), lead);
}

vec3 paving(vec2 p) {
  const vec2 q = p * 4.F;
  const vec2 d = abs(fract(q) - 0.5F);
  const float vein = veins(p + random_at(q));
  const bool dark = (static_cast<int>(q.x) + static_cast<int>(q.y)) % 2 == 0;
  vec3 colour = dark ? mix(vec3(0.2F, 0.36F, 0.36F), vec3(0.46F, 0.6F, 0.56F), vein)
                     : mix(vec3(1, 0.96F, 0.88F), vec3(0.76F, 0.68F, 0.6F), vein);
  colour = mix(colour, vec3(0.3F, 0.27F, 0.24F), line(std::max(d.x, d.y) - 0.5F, 0.008F));
  colour = mix(colour, vec3(0.72F, 0.26F, 0.18F), smoothstep(0.85F, 0.86F, d.x + d.y));
  return mix(colour, kGold, line(d.x + d.y - 0.85F, 0.012F));
}

vec3 sky(vec2 p) {
  const float cloud = in_steps(smoothstep(0.46F, 0.78F, noise(p, 5, 6)), 40);
  return mix(vec3(0.3F, 0.52F, 0.88F), vec3(1, 0.93F, 0.86F), cloud);
}

vec3 glow(vec2 p) {
  const float radius = std::min(1.F, length(2.F * p - 1.F));
  return vec3(1, 0.62F, 0.25F) * std::pow(1 - radius, 2.5F) + line(radius, 0.13F);
}

struct Recipe {
  vec3 (*colour)(vec2);
  int width;
  int height;
};
constexpr std::array<Recipe, kMaterialCount> kRecipes{{{sandstone, 512, 512},
                                                       {marble, 256, 256},
                                                       {mosaic, 128, 128},
                                                       {coffers, 256, 256},
                                                       {banner, 128, 256},
                                                       {glass, 512, 512},
                                                       {paving, 512, 512},
                                                       {sky, 256, 256},
                                                       {glow, 64, 64}}};

}  // namespace

Image paint(Material material) {
  const Recipe& recipe = kRecipes[material];
  Image image(recipe.width, recipe.height);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      image.at(x, y) = recipe.colour((vec2(x, y) + 0.5F) / vec2(image.width, image.height));
    }
  }
  return image;
}

}  // namespace atrium
