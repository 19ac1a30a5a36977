#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/memory_port.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board {

// The upload path: bus bursts into a FIFO, unpack and convert, then combined writes to memory.
class UploadTiming {
 public:
  static constexpr uint32_t kWriteQueueDepth = 4;
  // From the command to the first bus request, and from a pixel to its write.
  static constexpr Cycle kStartCycles = 4;
  static constexpr Cycle kPipelineDepth = 8;

  UploadTiming(const config::BoardConfig& board, BusTiming& bus, MemoryPort& memory,
               Counters& counters);

  void run(const UploadWork& row);

 private:
  uint32_t interval(UploadWork::Source source) const;
  void read_burst(uint32_t bytes);
  void store(uint32_t address, uint32_t bytes);
  void write_gathered();

  config::BoardConfig board_;
  uint32_t write_unit_;
  BusTiming& bus_;
  MemoryPort& memory_;
  Timeline timeline_;

  std::vector<Cycle> burst_slot_free_;
  size_t burst_slot_ = 0;
  std::array<Cycle, kWriteQueueDepth> write_done_ = {};
  size_t write_slot_ = 0;
  uint32_t gathered_address_ = 0;
  uint32_t gathered_bytes_ = 0;
};

}  // namespace texsim::board
