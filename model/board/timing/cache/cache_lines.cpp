#include "texsim/board/timing/cache/cache_lines.hpp"

#include <bit>

#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

CacheLines::CacheLines(const config::BoardConfig& board)
    : kinds_(board.cache.holds == config::CacheContents::kTexels ? 3 : 1) {
  // A block decodes to 64 bytes: eight or four times its size.
  constexpr std::array<uint32_t, 3> kGrowthLog2 = {0, 3, 2};
  for (uint32_t kind = 0; kind < kinds_; ++kind) {
    numberings_[kind] = {count_, std::countr_zero(board.cache.line) - kGrowthLog2[kind]};
    count_ = numberings_[kind].line_of(packet::texture_address_space(board) - 1) + 1;
  }
}

}  // namespace texsim::board
