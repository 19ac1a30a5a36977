#include "texsim/board/modules/host_bus.hpp"

#include <algorithm>

namespace texsim::board {

HostBus::HostBus(const sc_core::sc_module_name& name, uint32_t burst_bytes, Timekeeper& timekeeper)
    : sc_module(name), burst_bytes_(burst_bytes), timekeeper_(timekeeper) {
  from_host.register_b_transport(this, &HostBus::serve_host);
  from_board.register_b_transport(this, &HostBus::master);
}

void HostBus::serve_host(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  const std::span bytes(payload.get_data_ptr(), payload.get_data_length());
  try {
    require(bytes.size() % sizeof(uint32_t) == 0 && payload.get_byte_enable_ptr() == nullptr,
            "the command port takes whole words");
    timekeeper_.begin_transaction(delay);
    if (payload.is_write()) {
      take_words(bytes);
      timekeeper_.end_write(delay);
    } else if (payload.is_read()) {
      const Cycle cycles = timekeeper_.end_read(delay);
      std::fill(bytes.begin(), bytes.end(), 0);
      std::memcpy(bytes.data(), &cycles, std::min(bytes.size(), sizeof(cycles)));
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
  } catch (const PacketError& error) {
    last_error_ = error.what();
    words_.clear();
    payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
  }
}

void HostBus::take_words(std::span<const unsigned char> bytes) {
  if (bytes.empty()) return;
  const size_t held = words_.size();
  words_.resize(held + bytes.size() / sizeof(uint32_t));
  std::memcpy(&words_[held], bytes.data(), bytes.size());

  std::span<const uint32_t> rest = words_;
  while (!rest.empty() && packet::payload_words_of(rest[0]) < rest.size()) {
    std::span<const uint32_t> whole = rest.first(1 + packet::payload_words_of(rest[0]));
    packets.send(whole);
    rest = rest.subspan(whole.size());
  }
  words_.erase(words_.begin(), words_.end() - static_cast<ptrdiff_t>(rest.size()));
}

void HostBus::master(int /*client*/, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
  for (uint64_t done = 0; done < payload.get_data_length() && payload.is_response_ok();) {
    const uint64_t address = payload.get_address() + done;
    const uint64_t bytes =
        std::min(burst_bytes_ - (address & (burst_bytes_ - 1)), payload.get_data_length() - done);
    describe_access(burst_, payload.get_command(), address, payload.get_data_ptr() + done, bytes);
    host_memory->b_transport(burst_, delay);
    payload.set_response_status(burst_.get_response_status());
    done += bytes;
  }
}

}  // namespace texsim::board
