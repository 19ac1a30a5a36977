// The valley's shape and colours, in metres: x across it, y up, z along it.
#pragma once

#include <glm/glm.hpp>
#include <vector>

#include "common/image.hpp"

namespace valley {

/// The ground is cut into square tiles, each with a texture that no other uses.
constexpr float kTileSide = 128;
constexpr int kTileColumns = 4;
constexpr float kHalfWidth = kTileColumns * kTileSide / 2;

/// The x of the river at z.
float river_at(float z);
float height_at(glm::vec2 place);
glm::vec2 corner_of(glm::ivec2 tile);
/// Where the trunks of a tile's trees meet the ground.
std::vector<glm::vec3> trees_on(glm::ivec2 tile);

/// With the sunlight painted in.
scene::Image paint_tile(glm::ivec2 tile);
/// A fine grey pattern, repeated over all the ground.
scene::Image paint_grain();
/// Black where the tree is not.
scene::Image paint_tree();

}  // namespace valley
