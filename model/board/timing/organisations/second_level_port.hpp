#pragma once

#include <vector>

#include "texsim/board/timing/dram_timing.hpp"
#include "texsim/board/timing/organisations/host_port.hpp"

namespace texsim::board {

// Board memory as a second-level cache of host memory, after Cox, Bhandari and Shantz (1998).
// A page table maps blocks to any slot, the clock algorithm replaces them, and a block is filled a
// sector at a time, as the TMUs ask.
class SecondLevelPort final : public MemoryPort {
 public:
  SecondLevelPort(const config::BoardConfig& board, BusTiming& bus, Counters& counters);

  Cycle read(uint32_t tmu, uint32_t address, uint32_t bytes, Cycle at) override;
  Cycle write(uint32_t address, uint32_t bytes, Cycle at) override;

 private:
  static constexpr uint32_t kAbsent = ~0U;

  struct Slot {
    uint32_t block = kAbsent;
    bool used = false;     // since the clock's hand last passed
    uint64_t sectors = 0;  // bit n: sector n is here
  };

  uint32_t slot_for(uint32_t block);
  uint64_t sector_bit(uint32_t address) const {
    return uint64_t{1} << (address % block_bytes_ / sector_bytes_);
  }

  uint32_t block_bytes_;
  uint32_t sector_bytes_;
  uint32_t burst_bytes_;
  HostPort host_;
  DramTiming dram_;
  Counters::Residency& residency_;
  std::vector<uint32_t> page_table_;  // each block's slot
  std::vector<Slot> slots_;
  uint32_t hand_ = 0;
};

}  // namespace texsim::board
