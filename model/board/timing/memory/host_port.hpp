#pragma once

#include "texsim/board/timing/memory/texture_port.hpp"

namespace texsim::board {

// The pull organisation: textures stay in host memory, and each read crosses the bus.
class HostPort final : public TexturePort {
 public:
  HostPort(const config::BoardConfig& board, BusTiming& bus, Counters& counters)
      : latency_(board.memory.latency),
        split_reads_(board.bus.kind == config::BusKind::kAgp),
        bus_(bus),
        counters_(counters.bus) {}

  // Converted texels are stored in host memory, which takes none of the board's time.
  void submit(const Request& request, Answer& answer) override {
    answer.expect();
    answer.serve(request.direction == Direction::kRead ? read(request.bytes, request.at)
                                                       : request.at);
  }

 private:
  // AGP carries other reads while one waits for host memory. On PCI the wait holds the bus.
  Cycle read(Bytes bytes, Cycle at) {
    counters_.texel_bytes += bytes.count;
    const Cycle arrived = bus_.read(bytes.count, at) + latency_;
    if (!split_reads_) bus_.idle_until(arrived);
    return arrived;
  }

  Cycle latency_;
  bool split_reads_;
  BusTiming& bus_;
  Counters::Bus& counters_;
};

}  // namespace texsim::board
