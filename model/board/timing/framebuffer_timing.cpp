#include "texsim/board/timing/framebuffer_timing.hpp"

#include "texsim/board/timing/memory/dram.hpp"

namespace texsim::board {
namespace {

bool is_shared(const config::BoardConfig& board) {
  return board.framebuffer.memory == config::FramebufferMemory::kShared;
}

// A memory of the framebuffer's own is one channel of the same chips as the texture memory.
config::BoardConfig with_framebuffer_memory(config::BoardConfig board) {
  if (is_shared(board)) return board;
  board.memory.size = board.framebuffer.size;
  board.memory.width = board.framebuffer.width;
  board.memory.channels = 1;
  board.memory.per_tmu = false;
  return board;
}

}  // namespace

FramebufferTiming::FramebufferTiming(const config::BoardConfig& board, Arbiter& board_memory,
                                     Counters& counters)
    : memory_(is_shared(board) ? board_memory
                               : own_memory_.emplace(std::make_unique<Dram>(
                                                         with_framebuffer_memory(board), counters),
                                                     true, counters, board.memory.scheduler)),
      map_(with_framebuffer_memory(board)),
      spans_(board, memory_, map_),
      display_(board, memory_, map_, counters) {}

}  // namespace texsim::board
