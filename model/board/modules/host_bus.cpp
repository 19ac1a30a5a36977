#include "texsim/board/modules/host_bus.hpp"

#include <algorithm>

namespace texsim::board {
namespace {

using packet::Opcode;

// Every address is the same port, so a streaming width only says how often a read starts again.
size_t beat_bytes(const tlm::tlm_generic_payload& payload) {
  const size_t width = payload.get_streaming_width();
  return width != 0 && width < payload.get_data_length() ? width : payload.get_data_length();
}

void give_cycles(Cycle cycles, std::span<unsigned char> bytes, size_t beat) {
  std::fill(bytes.begin(), bytes.end(), 0);
  for (size_t first = 0; first < bytes.size(); first += beat) {
    std::memcpy(&bytes[first], &cycles, std::min({beat, bytes.size() - first, sizeof(cycles)}));
  }
}

Requester requester_of(Opcode opcode, bool reads) {
  if (opcode == Opcode::kSaveMemory) return Requester::kEviction;
  if (opcode == Opcode::kUpload || opcode == Opcode::kLoadMemory) return Requester::kUpload;
  return reads ? Requester::kImage : Requester::kReadBack;
}

}  // namespace

HostBus::HostBus(const sc_core::sc_module_name& name, HostMemoryPort& host_memory,
                 Timekeeper& timekeeper)
    : sc_module(name),
      from_host("from_host", [this](auto& payload, auto& time) { serve_host(payload, time); }),
      host_memory_(host_memory),
      timekeeper_(timekeeper) {
  from_board.register_b_transport(this, &HostBus::master);
}

// A memory may refuse an access after the host's last transaction has ended.
const std::string& HostBus::last_error() {
  if (std::string failure = timekeeper_.failure(); !failure.empty())
    last_error_ = std::move(failure);
  return last_error_;
}

void HostBus::serve_host(tlm::tlm_generic_payload& payload, sc_core::sc_time& time) {
  const bool ignored = payload.get_command() == tlm::TLM_IGNORE_COMMAND;
  tlm::tlm_response_status status = ignored ? tlm::TLM_OK_RESPONSE : check_shape(payload);
  if (ignored || status != tlm::TLM_OK_RESPONSE) return payload.set_response_status(status);

  const auto refuse = [&](const std::string& cause) {
    last_error_ = cause;
    status = tlm::TLM_GENERIC_ERROR_RESPONSE;
  };
  const std::span bytes(payload.get_data_ptr(), payload.get_data_length());
  const Timekeeper::Transaction transaction(timekeeper_, time);
  if (payload.is_read()) {
    time = timekeeper_.end_read();
    give_cycles(timekeeper_.counters().cycles, bytes, beat_bytes(payload));
  } else {
    try {
      take_words(bytes);
    } catch (const PacketError& error) {
      refuse(error.what());
      words_.clear();
      timekeeper_.end_packet();
    }
    time = timekeeper_.end_write();
  }
  const std::string failure = timekeeper_.take_failure();
  if (!failure.empty() && status == tlm::TLM_OK_RESPONSE) refuse(failure);
  payload.set_response_status(status);
}

// A transaction of the wrong shape has no effect, so a packet that is half written stays so.
tlm::tlm_response_status HostBus::check_shape(const tlm::tlm_generic_payload& payload) {
  if (payload.get_byte_enable_ptr() != nullptr) {
    const std::span enables(payload.get_byte_enable_ptr(),
                            std::min(payload.get_byte_enable_length(), payload.get_data_length()));
    if (std::ranges::count(enables, TLM_BYTE_ENABLED) != std::ssize(enables)) {
      last_error_ = "the command port takes whole words, so every byte must be enabled";
      return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    }
  }
  if ((payload.get_data_length() | beat_bytes(payload)) % sizeof(uint32_t) != 0) {
    last_error_ = "the command port takes whole words, in both length and streaming width";
    return tlm::TLM_BURST_ERROR_RESPONSE;
  }
  return tlm::TLM_OK_RESPONSE;
}

void HostBus::take_words(std::span<const unsigned char> bytes) {
  if (bytes.empty()) return;
  const size_t held = words_.size();
  words_.resize(held + bytes.size() / sizeof(uint32_t));
  std::memcpy(&words_[held], bytes.data(), bytes.size());

  std::span<const uint32_t> rest = words_;
  while (!rest.empty() && packet::payload_words_of(rest[0]) < rest.size()) {
    std::span<const uint32_t> whole = rest.first(1 + packet::payload_words_of(rest[0]));
    running_ = packet::opcode_of(whole[0]);
    if (running_ == Opcode::kEndFrame) timekeeper_.before_picture();
    packets.send(whole);
    timekeeper_.end_packet();
    rest = rest.subspan(whole.size());
  }
  words_.erase(words_.begin(), words_.end() - static_cast<ptrdiff_t>(rest.size()));
}

void HostBus::master(int /*client*/, tlm::tlm_generic_payload& payload,
                     sc_core::sc_time& /*delay*/) {
  timekeeper_.before_host_access();
  const bool done = host_memory_.access(payload.get_command(), payload.get_address(),
                                        {payload.get_data_ptr(), payload.get_data_length()},
                                        requester_of(running_, payload.is_read()));
  payload.set_response_status(done ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE);
}

}  // namespace texsim::board
