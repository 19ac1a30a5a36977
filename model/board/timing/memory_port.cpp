#include "texsim/board/timing/memory_port.hpp"

#include "texsim/board/timing/dram_timing.hpp"

namespace texsim::board {

std::unique_ptr<MemoryPort> make_memory_port(const config::BoardConfig& board, BusTiming& /*bus*/,
                                             Counters& counters) {
  return std::make_unique<DramTiming>(board, counters);
}

}  // namespace texsim::board
