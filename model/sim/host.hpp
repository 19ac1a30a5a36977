#pragma once

#include <tlm_utils/simple_initiator_socket.h>

#include <exception>
#include <systemc>
#include <tlm>

#include "texsim/packet/command_buffer.hpp"
#include "texsim/sim/host_memory.hpp"

namespace texsim::sim {

// The host computer as the board sees it: a writer of command buffers, and their host memory.
class Host : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket<Host> commands{"commands"};
  HostMemory memory{"memory"};

  explicit Host(const sc_core::sc_module_name& name);

  // Runs the kernel until the board has taken the buffer. False if the board refused a packet.
  // Whatever a callback throws inside the kernel is thrown from here.
  bool run(packet::CommandBuffer& buffer);

 private:
  SC_HAS_PROCESS(Host);

  void write_buffers();

  sc_core::sc_event buffer_ready_;
  packet::CommandBuffer* buffer_ = nullptr;
  tlm::tlm_generic_payload payload_;
  std::exception_ptr thrown_;
};

}  // namespace texsim::sim
