#include "texsim/explore/cost/memories.hpp"

#include "texsim/config/board_shape.hpp"

namespace texsim::explore {

Memories memories_of(const config::BoardConfig& board) {
  constexpr uint32_t kInterleavedBanks = 4;
  const bool holds_textures = board.memory.organisation != config::Organisation::kPull;
  const bool shared = board.framebuffer.memory == config::FramebufferMemory::kShared;
  Memories all;
  if (holds_textures || shared) {
    all.channels = config::memory_channels(board);
    all.address_buses = all.channels * (board.memory.interleaved ? kInterleavedBanks : 1);
    all.width = all.channels * board.memory.width;
    all.bytes = uint64_t{board.memory.size} *
                (board.memory.per_tmu ? board.tmu.count : config::texture_pools(board));
    all.texture_bytes = holds_textures ? all.bytes : 0;
  }
  if (shared) return all;
  const uint32_t pixel_bytes = config::colour_bytes(board) + config::depth_bytes(board);
  all.width += board.framebuffer.memory == config::FramebufferMemory::kOwn
                   ? board.framebuffer.width
                   : 2 * pixel_bytes * board.raster.pipelines;
  all.bytes += board.framebuffer.size;
  ++all.channels;
  ++all.address_buses;
  return all;
}

}  // namespace texsim::explore
