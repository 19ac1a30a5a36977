#include "texsim/driver/texture/texture_limits.hpp"

#include <bit>

#include "texsim/config/board_shape.hpp"
#include "texsim/driver/texture/allocator.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::driver {
namespace {

constexpr uint32_t kMax3dSide = 256;

}  // namespace

TextureLimits::TextureLimits(const config::BoardConfig& board)
    : max_side_(board.texture.max_size),
      powers_of_two_(board.gl.level != config::GlLevel::kExtended ||
                     board.texture.sizes == config::TextureSizes::kPowerOfTwo),
      tiling_(packet::tiling(board)),
      memory_bytes_(packet::texture_address_space(board) / config::texture_pools(board) /
                    Allocator::kAlignment * Allocator::kAlignment) {}

uint32_t TextureLimits::max_side(TextureKind kind) const {
  return kind == TextureKind::k3D ? std::min(max_side_, kMax3dSide) : max_side_;
}

bool TextureLimits::needs_powers_of_two(TextureKind kind) const {
  return powers_of_two_ && kind != TextureKind::kRectangle;
}

Extent TextureLimits::fitted(TextureKind kind, Extent interior) const {
  const auto fit = [&](uint32_t side) {
    return std::min(needs_powers_of_two(kind) ? std::bit_ceil(side) : side, max_side(kind));
  };
  return {fit(interior.width), fit(interior.height), fit(interior.depth)};
}

uint64_t TextureLimits::bytes(const LevelShape& shape) const {
  return shape.empty() ? 0 : Allocator::rounded(shape.layout(tiling_).bytes());
}

uint64_t TextureLimits::chain_bytes(TextureKind kind, const LevelShape& top,
                                    uint32_t levels) const {
  uint64_t total = 0;
  for (uint32_t level = 0; level < levels; ++level)
    total += bytes(top.resized(halved(top.interior, level)));
  return total * face_count(kind);
}

bool TextureLimits::board_holds(TextureKind kind, const LevelShape& shape) const {
  return shape.sampled_as == nullptr && fitted(kind, shape.interior) == shape.interior &&
         bytes(shape) <= memory_bytes_;
}

}  // namespace texsim::driver
