#pragma once

#include <tlm_utils/passthrough_target_socket.h>

#include <systemc>
#include <tlm>
#include <vector>

#include "texsim/packet/command_buffer.hpp"

namespace texsim::sim {

// The host memory that a command buffer names. It takes no time.
class HostMemory : public sc_core::sc_module {
 public:
  tlm_utils::passthrough_target_socket<HostMemory> socket{"socket"};
  std::vector<packet::HostRegion> regions;  // by rising address

  explicit HostMemory(const sc_core::sc_module_name& name);

 private:
  void blocking(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  tlm::tlm_sync_enum forward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                             sc_core::sc_time& delay);
  unsigned move_bytes(tlm::tlm_generic_payload& payload);
};

}  // namespace texsim::sim
