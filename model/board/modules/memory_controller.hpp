#pragma once

#include <tlm_utils/multi_passthrough_target_socket.h>

#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {

// Joins the board's clients to the one socket of texture memory. DramTiming is its timing.
class MemoryController : public sc_core::sc_module {
 public:
  tlm_utils::multi_passthrough_target_socket<MemoryController> clients{"clients"};
  tlm_utils::simple_initiator_socket<MemoryController> memory{"memory"};

  explicit MemoryController(const sc_core::sc_module_name& name) : sc_module(name) {
    clients.register_b_transport(this, &MemoryController::transport);
    clients.register_transport_dbg(this, &MemoryController::transport_debug);
    clients.register_get_direct_mem_ptr(this, &MemoryController::direct_pointer);
    memory.register_invalidate_direct_mem_ptr(this, &MemoryController::invalidate_pointers);
  }

 private:
  void transport(int /*client*/, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    memory->b_transport(payload, delay);
  }
  unsigned transport_debug(int /*client*/, tlm::tlm_generic_payload& payload) {
    return memory->transport_dbg(payload);
  }
  bool direct_pointer(int /*client*/, tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
    return memory->get_direct_mem_ptr(payload, dmi);
  }
  void invalidate_pointers(sc_dt::uint64 start, sc_dt::uint64 end) {
    for (unsigned client = 0; client < clients.size(); ++client) {
      clients[static_cast<int>(client)]->invalidate_direct_mem_ptr(start, end);
    }
  }
};

}  // namespace texsim::board
