#pragma once

#include <tlm_utils/multi_passthrough_target_socket.h>

#include <string>
#include <vector>

#include "texsim/board/modules/command_port.hpp"
#include "texsim/board/modules/host_memory_port.hpp"
#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/modules/timekeeper.hpp"

namespace texsim::board {

// The board's end of the PCI or AGP bus. It cuts what the host writes into packets, and takes what
// the board reads and writes to host memory.
class HostBus : public sc_core::sc_module {
 public:
  CommandPort from_host;
  Outlet<std::span<const uint32_t>> packets{"packets"};
  tlm_utils::multi_passthrough_target_socket<HostBus> from_board{"from_board"};

  HostBus(const sc_core::sc_module_name& name, HostMemoryPort& host_memory, Timekeeper& timekeeper);

  const std::string& last_error();

 private:
  void serve_host(tlm::tlm_generic_payload& payload, sc_core::sc_time& time);
  tlm::tlm_response_status check_shape(const tlm::tlm_generic_payload& payload);
  void take_words(std::span<const unsigned char> bytes);
  void master(int client, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

  HostMemoryPort& host_memory_;
  Timekeeper& timekeeper_;
  std::vector<uint32_t> words_;  // of packets that have not yet run
  packet::Opcode running_ = {};
  std::string last_error_;
};

}  // namespace texsim::board
