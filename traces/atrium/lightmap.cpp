#include "lightmap.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace atrium {
namespace {

using glm::ivec2;
using glm::vec2;
using glm::vec3;

constexpr float kTexelsPerMetre = 7;
constexpr int kMargin = 1;  // keeps the filter from reading a neighbour's chart

/// How much of a light gets past the masonry, from 0 to 1. A larger `spread` is a softer shadow.
float visibility(vec3 from, vec3 direction, float range, float spread) {
  float open = 1;
  for (float t = 0.1F; t < range && open > 0.01F;) {
    const float clearance = distance_to_masonry(from + t * direction);
    open = std::min(open, clearance / (spread * t));
    t += std::max(clearance, 0.06F);
  }
  return glm::smoothstep(0.F, 1.F, open);
}

vec3 light_at(vec3 point, vec3 normal) {
  static const std::vector<vec3> lanterns = lantern_positions();
  const vec3 from = point + 0.06F * normal;

  float exposure = 0;
  for (const float reach : {0.15F, 0.4F, 0.9F, 1.8F}) {
    exposure += glm::clamp(distance_to_masonry(point + reach * normal) / reach, 0.F, 1.F) / 4;
  }
  const float in_court = 1 - glm::smoothstep(2.5F, 5.5F, std::abs(point.x + normal.x));
  const vec3 skylight = vec3(0.15F, 0.2F, 0.34F) * (0.2F + in_court) * (0.8F + 0.3F * normal.y);
  const vec3 bounce = vec3(0.11F, 0.07F, 0.04F) * (0.4F + in_court) * (1 - 0.7F * normal.y);
  vec3 light = (skylight + bounce) * (0.15F + exposure * exposure);

  const vec3 sun = normalize(vec3(-0.37F, 0.76F, 0.5F));
  if (const float facing = dot(normal, sun); facing > 0) {
    light += vec3(3.4F, 2.5F, 1.4F) * facing * visibility(from, sun, 14, 0.02F);
  }
  for (const vec3 lantern : lanterns) {
    const float range = distance(lantern, point);
    const vec3 direction = (lantern - point) / range;
    const float strength = dot(normal, direction) / (0.6F + range * range);
    if (strength < 0.004F) continue;
    light += vec3(2.2F, 0.95F, 0.26F) * strength * visibility(from, direction, range - 0.3F, 0.06F);
  }
  return pow(1.F - exp(-1.3F * light), vec3(1 / 1.8F));
}

vec3 light_on(const Patch& patch, vec2 at) {
  if (patch.material == kGlass) return vec3(1);
  constexpr float kStep = 0.002F;
  const vec3 right = patch.position(at.x + kStep, at.y) - patch.position(at.x - kStep, at.y);
  const vec3 up = patch.position(at.x, at.y + kStep) - patch.position(at.x, at.y - kStep);
  return light_at(patch.position(at.x, at.y), normalize(cross(right, up)));
}

ivec2 chart_size(const Patch& patch) {
  constexpr int kSteps = 8;
  vec2 metres(0);
  for (int i = 0; i < kSteps; ++i) {
    const float a = static_cast<float>(i) / kSteps, b = a + 1.F / kSteps;
    metres.x += distance(patch.position(a, 0.5F), patch.position(b, 0.5F));
    metres.y += distance(patch.position(0.2F, a), patch.position(0.2F, b));
  }
  return ivec2(metres * kTexelsPerMetre) + 2;
}

/// Packs the charts on shelves, tallest first.
void place(Lightmap& lightmap) {
  std::vector<Lightmap::Chart*> order;
  order.reserve(lightmap.charts.size());
  for (auto& chart : lightmap.charts) order.push_back(&chart);
  std::stable_sort(order.begin(), order.end(),
                   [](auto* a, auto* b) { return a->size.y > b->size.y; });
  ivec2 next(0);
  int shelf_top = 0;
  for (Lightmap::Chart* chart : order) {
    const ivec2 room = chart->size + 2 * kMargin;
    if (next.x + room.x > lightmap.image.width) next = {0, shelf_top};
    chart->corner = next + kMargin;
    next.x += room.x;
    shelf_top = std::max(shelf_top, next.y + room.y);
  }
  if (shelf_top > lightmap.image.height) throw std::length_error("the lightmap is too small");
}

}  // namespace

vec2 Lightmap::coordinates(size_t patch, float u, float v) const {
  const Chart& chart = charts[patch];
  return (vec2(chart.corner) + 0.5F + vec2(u, v) * vec2(chart.size - 1)) /
         vec2(image.width, image.height);
}

Lightmap bake(const std::vector<Patch>& patches) {
  Lightmap lightmap;
  for (const Patch& patch : patches) lightmap.charts.push_back({{}, chart_size(patch)});
  place(lightmap);
  std::fill(lightmap.image.texels.begin(), lightmap.image.texels.end(), vec3(0.5F));
  for (size_t i = 0; i < patches.size(); ++i) {
    const auto [corner, size] = lightmap.charts[i];
    for (int y = -kMargin; y < size.y + kMargin; ++y) {
      for (int x = -kMargin; x < size.x + kMargin; ++x) {
        const vec2 at = clamp(vec2(x, y) / vec2(size - 1), 0.01F, 0.99F);
        lightmap.image.at(corner.x + x, corner.y + y) = light_on(patches[i], at);
      }
    }
  }
  return lightmap;
}

}  // namespace atrium
