#pragma once

#include <memory>
#include <string>
#include <systemc>
#include <tlm>
#include <vector>

#include "texsim/board/access_extension.hpp"
#include "texsim/board/board_options.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// The whole board as a TLM-2.0 module. docs/sockets.md says what each socket supports.
class Board : public sc_core::sc_module {
 public:
  // A write, to any address, appends words to the packet stream and lasts until the bus has taken
  // them. A read lasts until the board is idle, and gives its 64-bit cycle count. A packet that the
  // board refuses ends its write with an error response; see last_error().
  tlm::tlm_target_socket<> commands{"commands"};
  // Reads and writes the host addresses that packets name, in bursts.
  tlm::tlm_initiator_socket<> host_memory{"host_memory"};

  Board(const sc_core::sc_module_name& name, const config::BoardConfig& board,
        const BoardOptions& options = {});
  ~Board() override;

  // With BoardOptions::external_memory, bind this to a target that starts at address 0. It must
  // offer DMI or debug transport, which carry the texels. Each request to the board's memory also
  // comes as a transaction, and the board waits for as long as that takes.
  tlm::tlm_initiator_socket<>& texture_memory();

  // Totals for all the packets so far, and the share of each finished frame. Where the board runs
  // in a process of its own, these wait for it in the thread that wrote those packets, and give
  // any other caller the counts up to the present.
  const Counters& counters();
  const std::vector<Counters>& frame_counters();
  // The counts as they stand. This never waits, and never disturbs the board.
  const Counters& counters_now() const;

  // Notified once for each EndFrame, and once for each Upload or LoadMemory, when it is complete.
  const sc_core::sc_event& frame_done() const;
  const sc_core::sc_event& upload_done() const;

  // Adds the board's stalls and queues to a waveform. Call it before the simulation starts.
  void trace(sc_core::sc_trace_file* file) const override;

  const std::string& last_error() const;

 private:
  struct Modules;
  std::unique_ptr<Modules> modules_;
};

}  // namespace texsim::board
