#pragma once

#include <memory>
#include <string>
#include <systemc>
#include <tlm>
#include <vector>

#include "texsim/board/board_options.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The whole board as a loosely timed TLM-2.0 module.
class Board : public sc_core::sc_module {
 public:
  // A write, to any address, appends words to the packet stream and lasts until the bus has taken
  // them. A read lasts until the board is idle, and gives its 64-bit cycle count. A packet that the
  // board refuses ends its write with an error response; see last_error().
  tlm::tlm_target_socket<> commands{"commands"};
  // Reads and writes the host addresses that packets name, in bursts, by b_transport.
  tlm::tlm_initiator_socket<> host_memory{"host_memory"};

  Board(const sc_core::sc_module_name& name, const config::BoardConfig& board,
        const BoardOptions& options = {});
  ~Board() override;

  // With BoardOptions::external_memory, bind this to a target that starts at address 0. It must
  // offer DMI or debug transport, which carry the texels. Each cache fill and each combined write
  // also comes as a b_transport, whose delay is the time that the board waits.
  tlm::tlm_initiator_socket<>& texture_memory();

  // Totals for all the packets so far, and the share of each finished frame.
  const Counters& counters();
  const std::vector<Counters>& frame_counters();

  const std::string& last_error() const;

 private:
  struct Modules;
  std::unique_ptr<Modules> modules_;
};

}  // namespace texsim::board
