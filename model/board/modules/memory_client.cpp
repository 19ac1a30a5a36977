#include "texsim/board/modules/memory_client.hpp"

#include <algorithm>

namespace texsim::board {
namespace {

constexpr const char* kRefused = "texture memory refused an access";

template <size_t kBytes>
void scatter_directly(std::span<const uint32_t> addresses, const uint8_t* elements,
                      uint8_t* memory) {
  for (const uint32_t address : addresses) {
    std::memcpy(memory + address, elements, kBytes);
    elements += kBytes;
  }
}

}  // namespace

MemoryClient::MemoryClient() {
  socket.register_invalidate_direct_mem_ptr(this, &MemoryClient::forget_window);
}

const uint8_t* MemoryClient::element(uint32_t address, uint32_t bytes) {
  if (size_t{address} + bytes <= window().size()) return &window_[address];
  scratch_.resize(bytes);
  read(address, scratch_);
  return scratch_.data();
}

void MemoryClient::read(uint32_t address, std::span<uint8_t> bytes) {
  if (address + bytes.size() > window().size()) {
    return debug_access(tlm::TLM_READ_COMMAND, address, bytes);
  }
  std::copy_n(window_.begin() + address, bytes.size(), bytes.begin());
}

void MemoryClient::write(uint32_t address, std::span<const uint8_t> bytes) {
  if (address + bytes.size() > window().size()) {
    return debug_access(tlm::TLM_WRITE_COMMAND, address, bytes);
  }
  std::copy(bytes.begin(), bytes.end(), window_.begin() + address);
}

void MemoryClient::scatter(std::span<const uint32_t> addresses, const uint8_t* elements,
                           uint32_t element_bytes) {
  uint32_t highest = 0;
  for (const uint32_t address : addresses) highest = std::max(highest, address);
  if (size_t{highest} + element_bytes <= window().size()) {
    if (element_bytes == 4) return scatter_directly<4>(addresses, elements, window_.data());
    if (element_bytes == 2) return scatter_directly<2>(addresses, elements, window_.data());
  }
  for (const uint32_t address : addresses) {
    write(address, {elements, element_bytes});
    elements += element_bytes;
  }
}

void MemoryClient::timed_access(tlm::tlm_command command, uint32_t address, uint32_t bytes,
                                sc_core::sc_time& delay) {
  scratch_.resize(bytes);
  if (command == tlm::TLM_WRITE_COMMAND) read(address, scratch_);
  describe_access(payload_, command, address, scratch_.data(), bytes);
  socket->b_transport(payload_, delay);
  require(payload_.is_response_ok(), kRefused);
}

std::span<uint8_t> MemoryClient::window() {
  if (std::exchange(asked_for_window_, true)) return window_;
  tlm::tlm_dmi dmi;
  describe_access(payload_, tlm::TLM_WRITE_COMMAND, 0, nullptr, 0);
  if (socket->get_direct_mem_ptr(payload_, dmi) && dmi.is_read_write_allowed() &&
      dmi.get_start_address() == 0) {
    window_ = {dmi.get_dmi_ptr(), std::min<uint64_t>(dmi.get_end_address(), INT32_MAX) + 1};
  }
  return window_;
}

void MemoryClient::forget_window(sc_dt::uint64 /*start*/, sc_dt::uint64 /*end*/) {
  asked_for_window_ = false;
  window_ = {};
}

void MemoryClient::debug_access(tlm::tlm_command command, uint32_t address,
                                std::span<const uint8_t> bytes) {
  describe_access(payload_, command, address, bytes.data(), bytes.size());
  require(socket->transport_dbg(payload_) == bytes.size(), kRefused);
}

}  // namespace texsim::board
