#pragma once

#include "texsim/board/timing/memory_port.hpp"

namespace texsim::board {

// The pull organisation: textures stay in host memory, and each read crosses the bus.
class HostPort final : public MemoryPort {
 public:
  HostPort(const config::BoardConfig& board, BusTiming& bus, Counters& counters)
      : latency_(board.memory.latency),
        split_reads_(board.bus.kind == config::BusKind::kAgp),
        bus_(bus),
        counters_(counters.bus) {}

  // AGP carries other reads while one waits for host memory. On PCI the wait holds the bus.
  Cycle read(uint32_t /*tmu*/, uint32_t /*address*/, uint32_t bytes, Cycle at) override {
    counters_.texel_bytes += bytes;
    const Cycle arrived = bus_.transfer(bytes, at) + latency_;
    if (!split_reads_) bus_.idle_until(arrived);
    return arrived;
  }

  // Converted texels are stored in host memory, which takes none of the board's time.
  Cycle write(uint32_t /*address*/, uint32_t /*bytes*/, Cycle at) override { return at; }

 private:
  Cycle latency_;
  bool split_reads_;
  BusTiming& bus_;
  Counters::Bus& counters_;
};

}  // namespace texsim::board
