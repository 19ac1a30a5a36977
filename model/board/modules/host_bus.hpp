#pragma once

#include <tlm_utils/multi_passthrough_target_socket.h>

#include <string>
#include <vector>

#include "texsim/board/modules/sockets.hpp"
#include "texsim/board/modules/timekeeper.hpp"

namespace texsim::board {

// The board's end of the PCI or AGP bus. It cuts what the host writes into packets, and what the
// board reads and writes in host memory into bursts.
class HostBus : public sc_core::sc_module {
 public:
  tlm_utils::passthrough_target_socket<HostBus> from_host{"from_host"};
  Outlet<std::span<const uint32_t>> packets{"packets"};
  tlm_utils::multi_passthrough_target_socket<HostBus> from_board{"from_board"};
  tlm_utils::simple_initiator_socket<HostBus> host_memory{"host_memory"};

  HostBus(const sc_core::sc_module_name& name, uint32_t burst_bytes, Timekeeper& timekeeper);

  const std::string& last_error() const { return last_error_; }

 private:
  void serve_host(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
  void take_words(std::span<const unsigned char> bytes);
  void master(int client, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);

  uint32_t burst_bytes_;
  Timekeeper& timekeeper_;
  std::vector<uint32_t> words_;  // of packets that have not yet run
  tlm::tlm_generic_payload burst_;
  std::string last_error_;
};

}  // namespace texsim::board
