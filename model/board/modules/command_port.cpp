#include "texsim/board/modules/command_port.hpp"

#include <utility>

#include "texsim/board/modules/board_time.hpp"

namespace texsim::board {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

CommandPort::CommandPort(const sc_core::sc_module_name& name, Serve serve)
    : sc_module(name), serve_(std::move(serve)) {
  socket.register_b_transport(this, &CommandPort::blocking);
  socket.register_nb_transport_fw(this, &CommandPort::forward);
  SC_THREAD(serve_requests);
  set_stack_size(kStackBytes);
}

void CommandPort::blocking(tlm::tlm_generic_payload& payload, sc_time& delay) {
  sc_time time = sc_time_stamp() + delay;
  serve_in_turn(payload, time);
  delay = BoardTime::delay_until(time);
}

void CommandPort::serve_in_turn(tlm::tlm_generic_payload& payload, sc_time& time) {
  const sc_core::sc_object* const caller = sc_core::sc_get_current_process_b();
  if (turns_given_ != turns_ended_ && caller == serving_) {
    // A memory or a callback that the board has called would wait for itself.
    return payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
  }
  for (const uint64_t turn = turns_given_++; turn != turns_ended_;) wait(changed_);
  serving_ = caller;
  const auto end_turn = [this] {
    serving_ = nullptr;
    if (++turns_ended_ != turns_given_) changed_.notify(sc_core::SC_ZERO_TIME);
  };
  time = std::max(time, sc_time_stamp());
  try {
    serve_(payload, time);
  } catch (...) {
    end_turn();
    throw;
  }
  end_turn();
}

tlm::tlm_sync_enum CommandPort::forward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                        sc_time& delay) {
  if (phase != tlm::BEGIN_REQ && phase != tlm::END_RESP) return tlm::TLM_ACCEPTED;
  changed_.notify(sc_core::SC_ZERO_TIME);
  if (phase == tlm::END_RESP) {
    responding_ = false;
    response_ended_ = sc_time_stamp() + delay;
    return tlm::TLM_COMPLETED;
  }
  if (payload.has_mm()) payload.acquire();
  requests_.push_back({&payload, sc_time_stamp() + delay});
  return tlm::TLM_ACCEPTED;
}

// The response ends the request too, so the initiator is held back while the command FIFO is full.
void CommandPort::serve_requests() {
  for (;;) {
    while (requests_.empty()) wait(changed_);
    auto [payload, time] = requests_.front();
    requests_.pop_front();
    BoardTime::wait_until(time);
    serve_in_turn(*payload, time);
    BoardTime::wait_until(time);
    respond(*payload);
  }
}

void CommandPort::respond(tlm::tlm_generic_payload& payload) {
  const bool acquired = payload.has_mm();
  tlm::tlm_phase phase = tlm::BEGIN_RESP;
  sc_time delay;
  responding_ = true;
  if (socket->nb_transport_bw(payload, phase, delay) != tlm::TLM_ACCEPTED) {
    responding_ = false;
    response_ended_ = sc_time_stamp() + delay;
  }
  while (responding_) wait(changed_);
  BoardTime::wait_until(response_ended_);
  if (acquired) payload.release();
}

}  // namespace texsim::board
