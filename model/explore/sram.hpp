#pragma once

#include <cstdint>

#include "texsim/config/board_config.hpp"

namespace texsim::explore {

// The bits of on-chip storage that a board's keys call for. docs/exploration.md has the formula.
uint64_t sram_bits(const config::BoardConfig& board);

}  // namespace texsim::explore
