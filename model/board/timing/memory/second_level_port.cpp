#include "texsim/board/timing/memory/second_level_port.hpp"

#include <algorithm>
#include <utility>

#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

SecondLevelPort::SecondLevelPort(const config::BoardConfig& board, BusTiming& bus,
                                 Arbiter& board_memory, Counters& counters)
    : memory_bytes_(board.memory.size),
      block_(board.memory.block),
      sector_(board.cache.line),
      burst_(board.memory.width * board.memory.burst),
      host_(board, bus, counters),
      board_memory_(board_memory),
      residency_(counters.residency),
      page_table_(packet::texture_address_space(board) / block_.count, kAbsent),
      slots_(board.memory.size / block_.count) {}

void SecondLevelPort::submit(const Request& request, Answer& answer) {
  if (request.direction == Direction::kRead) return read(request, answer);
  // The port is told of a write by its memory burst, so every sector of that burst is dropped.
  forget(request.address, std::max(request.bytes, burst_));
  host_.submit(request, answer);
}

// A window of another size empties the cache.
void SecondLevelPort::leave_room(uint64_t bytes) {
  const size_t count = std::max<size_t>(
      (memory_bytes_ - std::min<uint64_t>(bytes, memory_bytes_)) / block_.count, 1);
  if (count == slots_.size()) return;
  std::fill(page_table_.begin(), page_table_.end(), kAbsent);
  slots_.assign(count, {});
  hand_ = 0;
}

// A missing sector goes to the TMU and into board memory at once.
void SecondLevelPort::read(Request request, Answer& answer) {
  const uint32_t index = slot_for(block_of(request.address));
  const Address on_board = Address(index * block_.count) + request.address.offset_in(block_);
  Slot& slot = slots_[index];
  slot.used = true;
  if ((slot.sectors & sector_bit(request.address)) != 0) {
    request.address = on_board;
    return board_memory_.submit(request, &answer);
  }
  slot.sectors |= sector_bit(request.address);
  request.bytes = std::max(request.bytes, sector_);
  host_.submit(request, answer);
  board_memory_.submit(
      {Client::kUpload, Direction::kWrite, on_board.start_of(sector_), sector_, answer.time()},
      nullptr);
}

void SecondLevelPort::forget(Address first, Bytes bytes) {
  const Address end = first + bytes;
  for (Address sector = first.start_of(sector_); sector < end; sector = sector + sector_) {
    const uint32_t index = page_table_[block_of(sector)];
    if (index != kAbsent) slots_[index].sectors &= ~sector_bit(sector);
  }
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
