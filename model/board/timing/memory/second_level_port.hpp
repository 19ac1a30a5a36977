#pragma once

#include <vector>

#include "texsim/board/timing/memory/host_port.hpp"

namespace texsim::board {

// Board memory as a second-level cache of host memory, after Cox, Bhandari and Shantz (1998).
// A page table maps blocks to any slot, the clock algorithm replaces them, and a block is filled a
// sector at a time, as the TMUs ask.
class SecondLevelPort final : public TexturePort {
 public:
  SecondLevelPort(const config::BoardConfig& board, BusTiming& bus, Arbiter& board_memory,
                  Counters& counters);

  void submit(const Request& request, Answer& answer) override;
  void forget(Address first, Bytes bytes) override;
  void leave_room(uint64_t bytes) override;

 private:
  static constexpr uint32_t kAbsent = ~0U;

  struct Slot {
    uint32_t block = kAbsent;
    bool used = false;     // since the clock's hand last passed
    uint64_t sectors = 0;  // bit n: sector n is here
  };

  void read(Request request, Answer& answer);
  uint32_t slot_for(uint32_t block);
  uint32_t block_of(Address address) const { return address.value / block_.count; }
  uint64_t sector_bit(Address address) const {
    return uint64_t{1} << (address.offset_in(block_).count / sector_.count);
  }

  uint32_t memory_bytes_;
  Bytes block_;
  Bytes sector_;
  Bytes burst_;
  HostPort host_;
  Arbiter& board_memory_;
  Counters::Residency& residency_;
  std::vector<uint32_t> page_table_;  // each block's slot
  std::vector<Slot> slots_;
  uint32_t hand_ = 0;
};

}  // namespace texsim::board
