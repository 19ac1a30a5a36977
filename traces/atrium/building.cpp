#include "building.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace atrium {
namespace {

using glm::vec2;
using glm::vec3;

constexpr float kArcadeX = 3.8F;  // the centre line of the columns
constexpr float kHalfWall = 0.34F;
constexpr float kOuterX = 7;
constexpr float kSlab = 0.3F;
constexpr float kRoof = 8.6F;

struct Storey {
  float floor, spring, top, bay, column_radius;
  float arch_radius() const { return bay / 2 - kHalfWall; }
};
constexpr std::array kStoreys{Storey{0, 2.8F, 5.2F, 4, 0.27F}, Storey{5.2F, 7.2F, kRoof, 2, 0.16F}};

class Builder {
 public:
  std::vector<Patch> patches;

  /// A rectangle whose texture follows the building's axes, so that neighbours join.
  void rectangle(Material material, vec3 corner, vec3 right, vec3 up, float repeat) {
    const auto position = [=](float u, float v) { return corner + u * right + v * up; };
    const auto texture = [=](float u, float v) {
      const vec3 p = position(u, v) / repeat;
      return vec2(dot(p, normalize(right)), dot(p, normalize(up)));
    };
    patches.push_back({material, position, texture});
  }

  void block(vec3 low, vec3 high) {
    const vec3 size = high - low;
    const vec3 x(size.x, 0, 0), y(0, size.y, 0), z(0, 0, size.z);
    rectangle(kMarble, low + z, x, y, 2);
    rectangle(kMarble, low + x, -x, y, 2);
    rectangle(kMarble, low, z, y, 2);
    rectangle(kMarble, low + x + z, -z, y, 2);
    rectangle(kMarble, low + y + z, x, -z, 2);
    rectangle(kMarble, low, x, z, 2);
  }

  void column(const Storey& storey, float x, float z) {
    const auto shaft = [=](float u, float v) {
      const float flare = std::pow(std::abs(2 * v - 1), 14.F);
      const float radius = glm::mix(storey.column_radius * (1 - 0.14F * v), kHalfWall, flare);
      return vec3(x + radius * std::sin(2 * kPi * u),
                  glm::mix(storey.floor + 0.2F, storey.spring - 0.18F, v),
                  z + radius * std::cos(2 * kPi * u));
    };
    const auto texture = [=](float u, float v) { return vec2(u, 1.5F * v + 0.37F * z); };
    patches.push_back({kMarble, shaft, texture, 12, 12});
    const float half = kHalfWall + 0.04F;
    block({x - half, storey.floor, z - half}, {x + half, storey.floor + 0.2F, z + half});
    block({x - half, storey.spring - 0.18F, z - half}, {x + half, storey.spring, z + half});
  }

  /// The wall over the bay that is centred on z: its two faces and the arch's underside.
  void arch(const Storey& storey, float x, float z) {
    const float radius = storey.arch_radius();
    for (const float side : {-1.F, 1.F}) {
      const float face = x + side * kHalfWall;
      const auto wall = [=](float u, float v) {
        const float along = std::cos(kPi * u) * storey.bay / 2;
        const float rise = std::sqrt(std::max(0.F, radius * radius - along * along));
        return vec3(face, glm::mix(storey.spring + rise, storey.top, v), z + side * along);
      };
      const auto bricks = [=](float u, float v) { return vec2(wall(u, v).z, wall(u, v).y) / 3.F; };
      patches.push_back({kSandstone, wall, bricks, 24, 1});
      const auto trim = [=](float u, float v) {
        const float r = radius - 0.03F + 0.3F * v;
        return vec3(face + side * 0.02F, storey.spring + r * std::sin(kPi * u),
                    z + side * r * std::cos(kPi * u));
      };
      const auto tiles = [=](float u, float v) { return vec2(u * 4 * storey.bay, v); };
      patches.push_back({kMosaic, trim, tiles, 20, 1});
    }
    const auto underside = [=](float u, float v) {
      const float r = radius - 0.03F;
      return vec3(x + (1 - 2 * v) * (kHalfWall + 0.02F), storey.spring + r * std::sin(kPi * u),
                  z - r * std::cos(kPi * u));
    };
    const auto texture = [=](float u, float v) { return vec2(0.22F * v, 0.4F * u * storey.bay); };
    patches.push_back({kSandstone, underside, texture, 20, 1});
  }

  void arcade(const Storey& storey, float side) {
    const float x = side * kArcadeX;
    for (int bay = 0; bay * storey.bay <= kLength; ++bay) {
      const float z = bay * storey.bay;
      column(storey, x, z);
      if (z < kLength) arch(storey, x, z + storey.bay / 2);
    }
    block({x - kHalfWall - 0.14F, storey.top - 0.2F, 0},
          {x + kHalfWall + 0.14F, storey.top + 0.02F, kLength});
    const float left = std::min(x, side * kOuterX);
    rectangle(kCoffers, {left, storey.top - kSlab, 0}, {kOuterX - kArcadeX, 0, 0}, {0, 0, kLength},
              1.6F);
  }

  void banner(float x, float z) {
    const auto cloth = [=](float u, float v) {
      const float fold = 0.09F * (1.2F - v) * std::sin(11 * u + z);
      const float point = 0.45F * std::abs(2 * u - 1) * (1 - v);
      return vec3(x + 1.1F * (u - 0.5F), 4.1F + 2.9F * v + point, z + fold);
    };
    patches.push_back({kBanner, cloth, [](float u, float v) { return vec2(u, v); }, 12, 3});
    block({x - 0.75F, 7, z - 0.03F}, {x + 0.75F, 7.06F, z + 0.03F});
  }

  void rose_window() {
    const auto disc = [](float u, float v) {
      return (1 - 0.999F * v) * vec2(std::sin(2 * kPi * u), -std::cos(2 * kPi * u));
    };
    const auto position = [=](float u, float v) {
      return vec3(2.7F * disc(u, v) + vec2(0, 4.9F), 0.05F);
    };
    const auto texture = [=](float u, float v) { return 0.5F + 0.5F * disc(u, v); };
    patches.push_back({kGlass, position, texture, 48, 1});
  }
};

float distance_to_arcade(const Storey& storey, vec3 p) {
  const float across = std::abs(p.x) - kArcadeX;
  const float from_column = std::abs(p.z - storey.bay * std::round(p.z / storey.bay));
  const float column = std::max({length(vec2(across, from_column)) - 0.86F * storey.column_radius,
                                 storey.floor - p.y, p.y - storey.spring});
  const float opening =
      storey.arch_radius() - length(vec2(storey.bay / 2 - from_column, p.y - storey.spring));
  const float wall =
      std::max({std::abs(across) - kHalfWall, storey.spring - p.y, p.y - storey.top, opening});
  const float slab = std::max({-across, storey.top - kSlab - p.y, p.y - storey.top});
  return std::min({column, wall, slab});
}

}  // namespace

std::vector<Patch> build_patches() {
  Builder builder;
  const vec3 across(2 * kOuterX, 0, 0), up(0, kRoof, 0), along(0, 0, kLength);
  builder.rectangle(kFloor, {-kOuterX, 0, kLength}, across, -along, 3.5F);
  builder.rectangle(kSandstone, {-kOuterX, 0, 0}, across, up, 3);
  builder.rectangle(kSandstone, {-kOuterX, 0, kLength}, -along, up, 3);
  builder.rectangle(kSandstone, {kOuterX, 0, 0}, along, up, 3);
  builder.rectangle(kMosaic, {-kOuterX, 1.2F, 0.02F}, across, {0, 0.6F, 0}, 0.6F);
  builder.rectangle(kMosaic, {0.02F - kOuterX, 1.2F, kLength}, -along, {0, 0.6F, 0}, 0.6F);
  builder.rectangle(kMosaic, {kOuterX - 0.02F, 1.2F, 0}, along, {0, 0.6F, 0}, 0.6F);
  builder.block({-kArcadeX, kRoof - 0.2F, -0.2F}, {kArcadeX, kRoof + 0.02F, 0.14F});
  builder.rose_window();
  for (const float side : {-1.F, 1.F}) {
    for (const Storey& storey : kStoreys) builder.arcade(storey, side);
    for (const float z : {8.F, 14.F, 20.F}) builder.banner(side * (kArcadeX - 1.05F), z);
  }
  return builder.patches;
}

std::vector<vec3> lantern_positions() {
  std::vector<vec3> lanterns;
  for (int z = 2; z < kLength; z += 4) {
    lanterns.emplace_back(-5.6F, 3.1F, z);
    lanterns.emplace_back(5.6F, 3.1F, z);
  }
  return lanterns;
}

float distance_to_masonry(vec3 p) {
  const float walls = std::max(std::min(kOuterX - std::abs(p.x), p.z), p.y - kRoof);
  return std::min(
      {p.y, walls, distance_to_arcade(kStoreys[0], p), distance_to_arcade(kStoreys[1], p)});
}

}  // namespace atrium
