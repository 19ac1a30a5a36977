#pragma once

#include <memory>
#include <string>

#include "texsim/board/board_options.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/cosim/findings.hpp"
#include "texsim/cosim/rtl.hpp"

namespace texsim::cosim {

// Runs the RTL beside the model of one board. It must outlive that board.
class Cosimulation {
 public:
  // `library` comes from verilated_library(), for this board's parameters.
  Cosimulation(const config::BoardConfig& board, const std::string& library, BlockSet substituted,
               Waves waves);
  ~Cosimulation();

  // Call once options.first_frame is set.
  void attach(board::BoardOptions& options);

  // Once the board has finished: empties the RTL's pipeline. The waves close with this object.
  Findings finish();

 private:
  class Run;
  std::unique_ptr<Run> run_;
};

}  // namespace texsim::cosim
