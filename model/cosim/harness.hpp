#pragma once

#include <cstdint>
#include <span>

#include "texsim/board/probe.hpp"
#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/stages/back_end.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/cosim/findings.hpp"
#include "texsim/cosim/rtl.hpp"

namespace texsim::cosim {

// What the parts of a co-simulation share.
struct Harness {
  const config::BoardConfig& board;
  BlockSet substituted;
  Rtl& rtl;
  board::ProbeAccess& model;
  std::span<uint8_t> model_memory;
  board::BusTiming& bus;
  Findings& findings;
  uint64_t frame = 0;
  uint32_t call = 0;  // of the latest packet
  board::stage::BackEnd back_end{board, bus};
  board::stage::BackEndPace back_end_pace{board};
};

}  // namespace texsim::cosim
