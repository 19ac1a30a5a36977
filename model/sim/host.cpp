#include "texsim/sim/host.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "texsim/board/modules/sockets.hpp"

namespace texsim::sim {
namespace {

// The whole board and its callbacks run on this process's stack.
constexpr size_t kStackBytes = 4 << 20;

}  // namespace

Host::Host(const sc_core::sc_module_name& name) : sc_module(name) {
  memory.register_b_transport(this, &Host::serve_memory);
  SC_THREAD(write_buffers);
  set_stack_size(kStackBytes);
}

bool Host::run(packet::CommandBuffer& buffer) {
  buffer_ = &buffer;
  if (sc_core::sc_start_of_simulation_invoked()) buffer_ready_.notify(sc_core::SC_ZERO_TIME);
  sc_core::sc_start();
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
  return payload_.is_response_ok();
}

void Host::write_buffers() {
  for (;; wait(buffer_ready_)) {
    board::describe_access(payload_, tlm::TLM_WRITE_COMMAND, 0, buffer_->words.data(),
                           buffer_->words.size() * sizeof(uint32_t));
    sc_core::sc_time delay;
    try {
      commands->b_transport(payload_, delay);
    } catch (...) {
      thrown_ = std::current_exception();
    }
    wait(delay);
  }
}

void Host::serve_memory(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
  const std::vector<packet::HostRegion>& regions = buffer_->regions;
  const auto after = std::upper_bound(
      regions.begin(), regions.end(), payload.get_address(),
      [](uint64_t address, const packet::HostRegion& region) { return address < region.address; });
  payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
  if (after == regions.begin()) return;
  const packet::HostRegion& region = *(after - 1);
  const uint64_t offset = payload.get_address() - region.address;
  if (offset + payload.get_data_length() > region.bytes->size()) return;

  uint8_t* bytes = region.bytes->data() + offset;
  if (payload.is_read()) {
    std::memcpy(payload.get_data_ptr(), bytes, payload.get_data_length());
  } else {
    std::memcpy(bytes, payload.get_data_ptr(), payload.get_data_length());
  }
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

}  // namespace texsim::sim
