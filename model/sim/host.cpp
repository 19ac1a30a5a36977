#include "texsim/sim/host.hpp"

#include <utility>

#include "texsim/board/modules/command_port.hpp"
#include "texsim/board/modules/sockets.hpp"

namespace texsim::sim {

Host::Host(const sc_core::sc_module_name& name) : sc_module(name) {
  SC_THREAD(write_buffers);
  set_stack_size(board::CommandPort::kStackBytes);
}

bool Host::run(packet::CommandBuffer& buffer) {
  buffer_ = &buffer;
  memory.regions = std::move(buffer.regions);
  if (sc_core::sc_start_of_simulation_invoked()) buffer_ready_.notify(sc_core::SC_ZERO_TIME);
  sc_core::sc_start();
  memory.regions.clear();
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

}  // namespace texsim::sim
