#pragma once

#include <tlm_utils/multi_passthrough_target_socket.h>

#include "texsim/board/modules/master_port.hpp"
#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {

// Joins the board's clients to the one socket of texture memory. Arbiter is its timing.
class MemoryController : public sc_core::sc_module {
 public:
  tlm_utils::multi_passthrough_target_socket<MemoryController> clients{"clients"};
  MasterPort memory;

  MemoryController(const sc_core::sc_module_name& name, BoardTime& time)
      : sc_module(name), memory("memory", time) {
    clients.register_transport_dbg(this, &MemoryController::transport_debug);
    clients.register_get_direct_mem_ptr(this, &MemoryController::direct_pointer);
    memory.on_invalidate = [this](uint64_t first, uint64_t last) {
      for (unsigned client = 0; client < clients.size(); ++client) {
        clients[static_cast<int>(client)]->invalidate_direct_mem_ptr(first, last);
      }
    };
  }

 private:
  unsigned transport_debug(int /*client*/, tlm::tlm_generic_payload& payload) {
    return memory.socket->transport_dbg(payload);
  }
  bool direct_pointer(int /*client*/, tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
    return memory.socket->get_direct_mem_ptr(payload, dmi);
  }
};

}  // namespace texsim::board
