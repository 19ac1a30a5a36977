#include "texsim/board/timing/memory_port.hpp"

#include "texsim/board/timing/dram_timing.hpp"
#include "texsim/board/timing/organisations/host_port.hpp"
#include "texsim/board/timing/organisations/second_level_port.hpp"

namespace texsim::board {

std::unique_ptr<MemoryPort> make_memory_port(const config::BoardConfig& board, BusTiming& bus,
                                             Counters& counters) {
  switch (board.memory.organisation) {
    case config::Organisation::kPull: return std::make_unique<HostPort>(board, bus, counters);
    case config::Organisation::kSecondLevel:
      return std::make_unique<SecondLevelPort>(board, bus, counters);
    case config::Organisation::kPush: break;
  }
  return std::make_unique<DramTiming>(board, counters);
}

}  // namespace texsim::board
