#include "texsim/packet/board_facts.hpp"

#include <algorithm>
#include <bit>

#include "texsim/config/board_shape.hpp"

namespace texsim::packet {
namespace {

constexpr uint32_t kApertureBytes = 256U << 20;

}  // namespace

datapath::Tiling tiling(const config::BoardConfig& board) {
  static_assert(static_cast<int>(config::LayoutOrder::kMorton) ==
                static_cast<int>(datapath::LayoutOrder::kMorton));
  return {static_cast<datapath::LayoutOrder>(board.layout.order),
          static_cast<uint32_t>(std::countr_zero(board.layout.block))};
}

uint32_t texture_address_space(const config::BoardConfig& board) {
  return board.memory.organisation == config::Organisation::kPush
             ? board.memory.size * config::texture_pools(board)
             : kApertureBytes;
}

uint32_t pass_count(const Registers& registers, uint32_t tmu_count) {
  uint32_t enabled = 0;
  for (const StageRegisters& stage : registers.stage) enabled += stage.enabled != 0 ? 1 : 0;
  return std::max((enabled + tmu_count - 1) / tmu_count, 1U);
}

}  // namespace texsim::packet
