#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <systemc>
#include <tlm>

#include "texsim/config/board_config.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::sim {

// A host computer for a platform of your own. It plays a capture or a script through the GL front
// end and the driver, in no time, and writes the packets as fast as the board takes them.
class CaptureHost : public sc_core::sc_module {
 public:
  // Bind this to Board::commands.
  tlm::tlm_initiator_socket<> commands{"commands"};
  // Bind Board::host_memory to this. It answers either kind of transport at once, and has debug
  // transport.
  tlm::tlm_target_socket<> memory{"memory"};

  // `board` must be what the Board was made with. Play stops at the end of `last_frame`.
  CaptureHost(const sc_core::sc_module_name& name, const config::BoardConfig& board,
              std::unique_ptr<stream::Player> player,
              uint64_t last_frame = std::numeric_limits<uint64_t>::max());
  ~CaptureHost() override;

  // Notified when play has ended and the board is idle, or when play has failed.
  const sc_core::sc_event& done() const;
  // Throws what stopped the play, such as an io::InputError, and std::logic_error before done().
  const stream::Result& result() const;

 private:
  class Processor;
  std::unique_ptr<Processor> processor_;
};

}  // namespace texsim::sim
