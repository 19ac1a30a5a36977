#pragma once

#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"

namespace texsim::cosim {

// The parameters of texture_unit for a board, each as NAME=VALUE.
// Throws io::InputError, naming the key, for a board that the RTL cannot be.
std::vector<std::string> rtl_parameters(const config::BoardConfig& board);

inline bool pulls(const config::BoardConfig& board) {
  return board.memory.organisation == config::Organisation::kPull;
}

inline uint32_t channel_count(const config::BoardConfig& board) {
  return board.memory.per_tmu ? board.tmu.count : 1;
}

}  // namespace texsim::cosim
