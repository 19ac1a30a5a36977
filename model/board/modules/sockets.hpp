#pragma once

#include <tlm_utils/passthrough_target_socket.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <cstring>
#include <functional>
#include <span>
#include <tlm>
#include <utility>

#include "texsim/board/packet_error.hpp"
#include "texsim/packet/command_buffer.hpp"

namespace texsim::board {

inline void describe_access(tlm::tlm_generic_payload& payload, tlm::tlm_command command,
                            uint64_t address, const void* data, size_t bytes) {
  payload.set_command(command);
  payload.set_address(address);
  payload.set_data_ptr(static_cast<unsigned char*>(const_cast<void*>(data)));
  payload.set_data_length(bytes);
  payload.set_streaming_width(bytes);
  payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
}

// The two ends of a link inside the board. A transaction writes one whole Message, by reference.
// It carries no delay: the sender logs its work, and the timing model gives that its time.
template <class Message>
class Inlet : public tlm_utils::passthrough_target_socket<Inlet<Message>> {
 public:
  Inlet(const char* name, std::function<void(Message&)> receive)
      : tlm_utils::passthrough_target_socket<Inlet>(name), receive_(std::move(receive)) {
    this->register_b_transport(this, &Inlet::transport);
  }

 private:
  void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    receive_(*reinterpret_cast<Message*>(payload.get_data_ptr()));
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  std::function<void(Message&)> receive_;
};

template <class Message>
class Outlet {
 public:
  explicit Outlet(const char* name) : socket_(name) {}

  void bind(Inlet<Message>& inlet) { socket_.bind(inlet); }

  void send(Message& message) {
    describe_access(payload_, tlm::TLM_WRITE_COMMAND, 0, &message, sizeof(Message));
    sc_core::sc_time delay;
    socket_->b_transport(payload_, delay);
  }

 private:
  tlm_utils::simple_initiator_socket<Outlet> socket_;
  tlm::tlm_generic_payload payload_;
};

// A module's way to host memory, through the host bus.
class HostAccess {
 public:
  tlm_utils::simple_initiator_socket<HostAccess> socket{"host"};

  void read(uint64_t address, std::span<std::byte> bytes) {
    access(tlm::TLM_READ_COMMAND, address, bytes);
  }
  void write(uint64_t address, std::span<const std::byte> bytes) {
    access(tlm::TLM_WRITE_COMMAND, address, bytes);
  }

 private:
  void access(tlm::tlm_command command, uint64_t address, std::span<const std::byte> bytes) {
    describe_access(payload_, command, address, bytes.data(), bytes.size());
    sc_core::sc_time delay;
    socket->b_transport(payload_, delay);
    require(payload_.is_response_ok(), "host memory refused an access that a packet asked for");
  }

  tlm::tlm_generic_payload payload_;
};

// A packet on its way from the command processor to the module that runs it.
struct Packet {
  packet::Opcode opcode;
  std::span<const uint32_t> payload;
  const packet::Registers& registers;
  uint32_t call;
  const std::array<datapath::Palette, packet::kTextureStages>& palettes;

  template <class Command>
  Command command() const {
    require(payload.size() >= packet::kWordsIn<Command>, "a packet is shorter than its command");
    Command result;
    std::memcpy(static_cast<void*>(&result), payload.data(), sizeof(Command));
    return result;
  }
  // Call after command().
  template <class Command>
  std::span<const uint32_t> tail() const {
    return payload.subspan(packet::kWordsIn<Command>);
  }
};

}  // namespace texsim::board
