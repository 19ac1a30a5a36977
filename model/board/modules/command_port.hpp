#pragma once

#include <tlm_utils/passthrough_target_socket.h>

#include <deque>
#include <functional>
#include <tlm>

namespace texsim::board {

// The target's side of the TLM-2.0 base protocol. Blocking and non-blocking transactions are
// served one at a time, in the order of their calls.
class CommandPort : public sc_core::sc_module {
 public:
  // Enough for the whole board and its callbacks.
  static constexpr size_t kStackBytes = 4 << 20;

  // As b_transport, but `time` is absolute. It is always called from a thread.
  using Serve = std::function<void(tlm::tlm_generic_payload&, sc_core::sc_time& time)>;

  tlm_utils::passthrough_target_socket<CommandPort> socket{"socket"};

  CommandPort(const sc_core::sc_module_name& name, Serve serve);

 private:
  SC_HAS_PROCESS(CommandPort);

  struct Request {
    tlm::tlm_generic_payload* payload;
    sc_core::sc_time arrival;
  };

  void blocking(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  void serve_in_turn(tlm::tlm_generic_payload& payload, sc_core::sc_time& time);
  tlm::tlm_sync_enum forward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                             sc_core::sc_time& delay);
  void serve_requests();
  void respond(tlm::tlm_generic_payload& payload);

  Serve serve_;
  uint64_t turns_given_ = 0;
  uint64_t turns_ended_ = 0;
  const sc_core::sc_object* serving_ = nullptr;  // the process whose turn it is
  std::deque<Request> requests_;
  bool responding_ = false;
  sc_core::sc_time response_ended_;
  sc_core::sc_event changed_;
};

}  // namespace texsim::board
