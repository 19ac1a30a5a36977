#pragma once

#include <memory>
#include <systemc>
#include <tlm>

#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The DRAM that a board's memory keys describe, as a TLM-2.0 target of its own. It has blocking
// and non-blocking transport, byte enables, DMI and debug transport, and holds back each END_REQ
// until its controller turns to the next request.
class DramTarget : public sc_core::sc_module {
 public:
  tlm::tlm_target_socket<> socket{"socket"};

  DramTarget(const sc_core::sc_module_name& name, const config::BoardConfig& board);
  ~DramTarget() override;

  // Its page hits, page misses and busy cycles, which a board cannot see through a socket.
  const Counters::Memory& counters() const;

 private:
  class Controller;
  std::unique_ptr<Controller> controller_;
};

}  // namespace texsim::board
