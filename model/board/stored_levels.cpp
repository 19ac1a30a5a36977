#include "texsim/board/stored_levels.hpp"

#include <algorithm>
#include <bit>

namespace texsim::board {

std::vector<StoredLevel> stored_levels(const datapath::Texture& texture) {
  const datapath::Sampler& sampler = texture.sampler();
  const uint32_t faces = sampler.kind == datapath::TextureKind::kCube ? datapath::kCubeFaces : 1;
  const auto is_odd_side = [&](uint32_t texels) {
    const uint32_t elements = texture.format().elements(texels);
    return elements > 1 && elements % 2 != 0;
  };
  std::vector<StoredLevel> levels;
  for (uint32_t index = 0; index < sampler.levels; ++index) {
    const auto& [size, layout] = texture.level(index);
    const uint32_t halvings = std::bit_width(std::max({size.width, size.height, size.depth})) - 1;
    for (uint32_t face = 0; face < faces; ++face) {
      levels.push_back({sampler.address[face][index], static_cast<uint32_t>(layout.bytes()),
                        layout.tiles_per_row(), static_cast<uint8_t>(layout.tile_log2()),
                        halvings % 2 != 0, is_odd_side(size.width) || is_odd_side(size.height)});
    }
  }
  return levels;
}

}  // namespace texsim::board
