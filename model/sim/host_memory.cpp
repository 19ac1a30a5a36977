#include "texsim/sim/host_memory.hpp"

#include <algorithm>
#include <cstring>

namespace texsim::sim {

HostMemory::HostMemory(const sc_core::sc_module_name& name) : sc_module(name) {
  socket.register_b_transport(this, &HostMemory::blocking);
  socket.register_nb_transport_fw(this, &HostMemory::forward);
  socket.register_transport_dbg(this, &HostMemory::move_bytes);
}

void HostMemory::blocking(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
  if (payload.get_byte_enable_ptr() != nullptr) {
    payload.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
  } else if (payload.get_streaming_width() < payload.get_data_length()) {
    payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
  } else {
    payload.set_response_status(move_bytes(payload) != 0 ? tlm::TLM_OK_RESPONSE
                                                         : tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }
}

tlm::tlm_sync_enum HostMemory::forward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                       sc_core::sc_time& delay) {
  if (phase == tlm::BEGIN_REQ) blocking(payload, delay);
  return tlm::TLM_COMPLETED;
}

// All of them, or none.
unsigned HostMemory::move_bytes(tlm::tlm_generic_payload& payload) {
  const auto after = std::upper_bound(
      regions.begin(), regions.end(), payload.get_address(),
      [](uint64_t address, const packet::HostRegion& region) { return address < region.address; });
  if (after == regions.begin()) return 0;
  const packet::HostRegion& region = *(after - 1);
  const uint64_t offset = payload.get_address() - region.address;
  const unsigned length = payload.get_data_length();
  if (offset + length > region.bytes->size()) return 0;

  uint8_t* bytes = region.bytes->data() + offset;
  if (payload.is_read()) std::memcpy(payload.get_data_ptr(), bytes, length);
  if (payload.is_write()) std::memcpy(bytes, payload.get_data_ptr(), length);
  return length;
}

}  // namespace texsim::sim
