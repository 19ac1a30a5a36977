#include "texsim/board/timing/organisations/second_level_port.hpp"

#include <algorithm>
#include <utility>

#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

SecondLevelPort::SecondLevelPort(const config::BoardConfig& board, BusTiming& bus,
                                 Counters& counters)
    : block_bytes_(board.memory.block),
      sector_bytes_(board.cache.line),
      burst_bytes_(board.memory.width * board.memory.burst),
      host_(board, bus, counters),
      dram_(board, counters),
      residency_(counters.residency),
      page_table_(packet::texture_address_space(board) / block_bytes_, kAbsent),
      slots_(board.memory.size / block_bytes_) {}

// A missing sector goes to the TMU and into board memory at once.
Cycle SecondLevelPort::read(uint32_t tmu, uint32_t address, uint32_t bytes, Cycle at) {
  const uint32_t index = slot_for(address / block_bytes_);
  const uint32_t on_board = index * block_bytes_ + address % block_bytes_;
  Slot& slot = slots_[index];
  slot.used = true;
  if ((slot.sectors & sector_bit(address)) != 0) return dram_.read(tmu, on_board, bytes, at);
  slot.sectors |= sector_bit(address);
  const Cycle arrived = host_.read(tmu, address, sector_bytes_, at);
  dram_.write(on_board & ~(sector_bytes_ - 1), sector_bytes_, arrived);
  return arrived;
}

// The port is told of a write by its memory burst, so every sector of that burst is dropped.
Cycle SecondLevelPort::write(uint32_t address, uint32_t bytes, Cycle at) {
  const uint32_t end = address + std::max(bytes, burst_bytes_);
  for (uint32_t sector = address & ~(sector_bytes_ - 1); sector < end; sector += sector_bytes_) {
    const uint32_t index = page_table_[sector / block_bytes_];
    if (index != kAbsent) slots_[index].sectors &= ~sector_bit(sector);
  }
  return host_.write(address, bytes, at);
}

uint32_t SecondLevelPort::slot_for(uint32_t block) {
  if (page_table_[block] != kAbsent) return page_table_[block];
  const auto advance = [this] { hand_ = (hand_ + 1) % slots_.size(); };
  while (std::exchange(slots_[hand_].used, false)) advance();
  Slot& victim = slots_[hand_];
  if (victim.block != kAbsent) {
    page_table_[victim.block] = kAbsent;
    ++residency_.evictions;
  }
  victim = {.block = block};
  page_table_[block] = hand_;
  advance();
  return page_table_[block];
}

}  // namespace texsim::board
