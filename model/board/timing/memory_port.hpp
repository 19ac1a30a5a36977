#pragma once

#include <cstdint>
#include <memory>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The time that texture memory takes. Requests are served in the order of the calls, each no
// earlier than the cycle given.
class MemoryPort {
 public:
  virtual ~MemoryPort() = default;
  // Returns the cycle at which the last byte is at the TMU.
  virtual Cycle read(uint32_t tmu, uint32_t address, uint32_t bytes, Cycle at) = 0;
  // Returns the cycle at which the last byte is stored.
  virtual Cycle write(uint32_t address, uint32_t bytes, Cycle at) = 0;
};

// The port of the board's memory.organisation. It adds to counters.memory.
std::unique_ptr<MemoryPort> make_memory_port(const config::BoardConfig& board, BusTiming& bus,
                                             Counters& counters);

}  // namespace texsim::board
