#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/cosim/findings.hpp"

namespace texsim::cosim {

// A finished co-simulation, as cosim.json and as text for a terminal.
struct Verdict {
  std::string input;
  config::BoardConfig board;
  BlockSet substituted;
  Findings findings;
  uint64_t first_frame = 0;
  uint64_t model_cycles = 0;
  std::vector<uint64_t> model_frame_cycles;
  std::optional<double> tolerance_percent;  // without one, cycles are only reported
  std::string call;                         // of the first mismatch, in the input's terms
  std::string reproduce;                    // a shell command that shows it in waves

  // By how much the model's cycles exceed the RTL's, in percent of those.
  double cycle_error_percent() const;
  bool beyond_tolerance() const;
  bool passed() const { return findings.mismatches() == 0 && !beyond_tolerance(); }
  // The blocks that were given nothing to compare, and so may hold any bug.
  std::vector<std::string_view> unexercised() const;

  std::string json() const;
  std::string summary() const;
};

}  // namespace texsim::cosim
