#pragma once

#include <algorithm>
#include <cstdint>

#include "texsim/config/board_config.hpp"

// How many of each part a board has, where that follows from several keys.
namespace texsim::config {

// Paired pipelines have one TMU each, and join to draw a fragment with several textures.
inline uint32_t physical_tmus(const BoardConfig& board) {
  return board.raster.pairing ? std::max(board.raster.pipelines, board.tmu.count)
                              : board.raster.pipelines * board.tmu.count;
}

// The fragments that a draw with this many textures can take in one cycle.
inline uint32_t lanes_for(const BoardConfig& board, uint32_t textures) {
  return board.raster.pairing ? std::max(board.raster.pipelines / std::max(textures, 1U), 1U)
                              : board.raster.pipelines;
}

// Each holds cache.size bytes. A shared one serves the same texture in every pipeline.
inline uint32_t cache_count(const BoardConfig& board) {
  return board.cache.sharing == CacheSharing::kShared ? board.tmu.count : physical_tmus(board);
}

// Each is memory.width bytes wide.
inline uint32_t memory_channels(const BoardConfig& board) {
  return board.memory.per_tmu ? board.tmu.count : board.memory.channels;
}

// The separate stores of textures, each of memory.size bytes.
inline uint32_t texture_pools(const BoardConfig& board) {
  const bool pushed = board.memory.organisation == Organisation::kPush;
  return pushed && board.memory.textures == TmuTextures::kOwn ? board.tmu.count : 1;
}

inline uint32_t memory_mhz(const BoardConfig& board) {
  return board.memory.mhz != 0 ? board.memory.mhz : board.clock.mhz;
}

inline uint32_t colour_bytes(const BoardConfig& board) { return board.framebuffer.colour_bits / 8; }

// 24 bits of depth are stored with 8 of stencil.
inline uint32_t depth_bytes(const BoardConfig& board) {
  return board.framebuffer.depth_bits == 16 ? 2 : 4;
}

// A window's front, back and depth buffers.
inline uint64_t window_bytes(const BoardConfig& board, uint32_t width, uint32_t height) {
  return uint64_t{width} * height * (2 * colour_bytes(board) + depth_bytes(board));
}

}  // namespace texsim::config
