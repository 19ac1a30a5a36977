#include "texsim/board/dram_target.hpp"

#include <tlm_utils/passthrough_target_socket.h>

#include <cstring>
#include <map>

#include "texsim/board/access_extension.hpp"
#include "texsim/board/modules/board_time.hpp"
#include "texsim/board/timing/memory/dram.hpp"
#include "texsim/config/board_shape.hpp"
#include "texsim/io/zeroed_memory.hpp"
#include "texsim/packet/board_facts.hpp"

namespace texsim::board {

using sc_core::sc_time;
using sc_core::sc_time_stamp;
using tlm::tlm_generic_payload;

class DramTarget::Controller : public sc_core::sc_module {
 public:
  tlm_utils::passthrough_target_socket<Controller> socket{"socket"};
  Counters counters;

  Controller(const sc_core::sc_module_name& name, const config::BoardConfig& board)
      : sc_module(name),
        time_(board.clock.mhz),
        dram_(board, counters),
        tmus_(board.tmu.count),
        // A request that came at the next edge of the board's clock would miss one of the memory's.
        lead_(config::memory_mhz(board) != board.clock.mhz ? 1 : 0),
        size_(std::max(packet::texture_address_space(board), board.memory.size)),
        bytes_(size_) {
    socket.register_b_transport(this, &Controller::blocking);
    socket.register_nb_transport_fw(this, &Controller::forward);
    socket.register_transport_dbg(this, &Controller::debug);
    socket.register_get_direct_mem_ptr(this, &Controller::direct_pointer);
    SC_METHOD(respond);
    sensitive << may_respond_;
    dont_initialize();
  }

 private:
  SC_HAS_PROCESS(Controller);

  struct Times {
    sc_time taken;
    sc_time complete;
  };

  void blocking(tlm_generic_payload& payload, sc_time& delay) {
    delay = BoardTime::delay_until(serve(payload, sc_time_stamp() + delay).complete);
  }

  tlm::tlm_sync_enum forward(tlm_generic_payload& payload, tlm::tlm_phase& phase, sc_time& delay) {
    if (phase == tlm::END_RESP) {
      end_response(delay);
      return tlm::TLM_COMPLETED;
    }
    if (phase != tlm::BEGIN_REQ) return tlm::TLM_ACCEPTED;
    if (payload.has_mm()) payload.acquire();
    const Times times = serve(payload, sc_time_stamp() + delay);
    responses_.emplace(times.complete, &payload);
    may_respond_.notify(BoardTime::delay_until(times.complete));
    phase = tlm::END_REQ;
    delay = BoardTime::delay_until(times.taken);
    return tlm::TLM_UPDATED;
  }

  void respond() {
    while (responding_ == nullptr && !responses_.empty()) {
      const sc_time due = std::max(responses_.begin()->first, response_ended_);
      if (due > sc_time_stamp()) return may_respond_.notify(BoardTime::delay_until(due));
      responding_ = responses_.extract(responses_.begin()).mapped();
      tlm::tlm_phase phase = tlm::BEGIN_RESP;
      sc_time delay;
      if (socket->nb_transport_bw(*responding_, phase, delay) != tlm::TLM_ACCEPTED) {
        end_response(delay);
      }
    }
  }

  void end_response(const sc_time& delay) {
    if (responding_ != nullptr && responding_->has_mm()) responding_->release();
    responding_ = nullptr;
    response_ended_ = sc_time_stamp() + delay;
    may_respond_.notify(delay);
  }

  // The bursts of one request are timed as a whole when the first comes, as on the board.
  Times serve(tlm_generic_payload& payload, const sc_time& arrival) {
    payload.set_response_status(move_bytes(payload));
    if (!payload.is_response_ok() || payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
      return {arrival, arrival};
    }
    const uint64_t first = payload.get_address();
    const uint64_t end = first + payload.get_data_length();
    Request request{Client::kTexture, payload.is_read() ? Direction::kRead : Direction::kWrite,
                    Address(first), Bytes(end - first), time_.edge_from(arrival)};
    const auto* origin = payload.get_extension<AccessExtension>();
    if (origin != nullptr && origin->requester <= Requester::kDisplay) {
      request.client = static_cast<Client>(origin->requester);
      request.tmu = origin->tmu % tmus_;
      // Past an interconnect that moves addresses, each transaction is a request of its own.
      if (origin->request_address < end &&
          first < origin->request_address + origin->request_bytes) {
        request.address = Address(origin->request_address);
        request.bytes = Bytes(origin->request_bytes);
      }
    }
    if (first <= request.address.value) complete_ = dram_.serve(request);
    const bool last = end >= (request.address + request.bytes).value;
    const Cycle taken = last ? std::min(std::max(dram_.picks_at(), lead_) - lead_, complete_) : 0;
    return {std::max(arrival, time_.of(taken)), std::max(arrival, time_.of(complete_))};
  }

  tlm::tlm_response_status move_bytes(tlm_generic_payload& payload) {
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) return tlm::TLM_OK_RESPONSE;
    const size_t length = payload.get_data_length();
    if (room_at(payload.get_address()) < length) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (length == 0 || payload.get_streaming_width() < length) return tlm::TLM_BURST_ERROR_RESPONSE;
    const uint8_t* const enables = payload.get_byte_enable_ptr();
    if (enables == nullptr) {
      copy(payload, 0, length);
      return tlm::TLM_OK_RESPONSE;
    }
    if (payload.get_byte_enable_length() == 0) return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    for (size_t i = 0; i < length; ++i) {
      if (enables[i % payload.get_byte_enable_length()] == TLM_BYTE_ENABLED) copy(payload, i, 1);
    }
    return tlm::TLM_OK_RESPONSE;
  }

  unsigned debug(tlm_generic_payload& payload) {
    const size_t length =
        std::min<size_t>(payload.get_data_length(), room_at(payload.get_address()));
    if (length != 0) copy(payload, 0, length);
    return length;
  }

  bool direct_pointer(tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
    if (room_at(payload.get_address()) == 0) {
      dmi.set_start_address(size_);
      return false;
    }
    dmi.set_dmi_ptr(bytes_.get());
    dmi.set_end_address(size_ - 1);
    dmi.allow_read_write();
    return true;
  }

  size_t room_at(uint64_t address) const { return size_ - std::min<uint64_t>(address, size_); }

  void copy(tlm_generic_payload& payload, size_t offset, size_t length) {
    uint8_t* const stored = bytes_.get() + payload.get_address() + offset;
    if (payload.is_read()) std::memcpy(payload.get_data_ptr() + offset, stored, length);
    if (payload.is_write()) std::memcpy(stored, payload.get_data_ptr() + offset, length);
  }

  BoardTime time_;
  Dram dram_;
  uint32_t tmus_;
  Cycle lead_;
  size_t size_;
  io::ZeroedMemory bytes_;
  Cycle complete_ = 0;  // of the latest request
  std::multimap<sc_time, tlm_generic_payload*> responses_;
  tlm_generic_payload* responding_ = nullptr;
  sc_time response_ended_;
  sc_core::sc_event may_respond_;
};

DramTarget::DramTarget(const sc_core::sc_module_name& name, const config::BoardConfig& board)
    : sc_module(name), controller_(std::make_unique<Controller>("controller", board)) {
  socket.bind(controller_->socket);
}

DramTarget::~DramTarget() = default;

const Counters::Memory& DramTarget::counters() const { return controller_->counters.memory; }

}  // namespace texsim::board
