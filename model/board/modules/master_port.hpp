#pragma once

#include <tlm_utils/simple_initiator_socket.h>

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <tlm>
#include <utility>
#include <vector>

#include "texsim/board/access_extension.hpp"
#include "texsim/board/modules/board_time.hpp"

namespace texsim::board {

// The initiator's side of the TLM-2.0 base protocol, with a pool of payloads.
class MasterPort final : public sc_core::sc_module, private tlm::tlm_mm_interface {
 public:
  struct Transaction : tlm::tlm_generic_payload {
    using tlm_generic_payload::tlm_generic_payload;

    std::span<uint8_t> data() { return {get_data_ptr(), get_data_length()}; }

    std::vector<uint8_t> storage;
    std::vector<uint8_t> enables;
    uint64_t first = 0;  // the address, which an interconnect may change in the payload
    sc_core::sc_time due;
    Answer* answer = nullptr;
  };

  tlm_utils::simple_initiator_socket<MasterPort> socket{"socket"};
  std::function<void(uint64_t first, uint64_t last)> on_invalidate;

  MasterPort(const sc_core::sc_module_name& name, BoardTime& time);

  // A transaction to give to transport() or post(). Without `data`, it has a buffer of its own.
  Transaction& prepare(tlm::tlm_command command, uint64_t address, uint32_t bytes,
                       const AccessExtension& origin, uint8_t* data = nullptr);
  // By b_transport, annotated to begin at `start`. Returns when the target says that it ends.
  sc_core::sc_time transport(Transaction& transaction, const sc_core::sc_time& start);
  // By the four phases, in order, and not before `at`. `answer` may be null.
  void post(Transaction& transaction, Cycle at, Answer* answer);

  // The target has taken all that was posted, and may be sent more now.
  bool ready() const;
  // From prepare() until the response. It is a reference so that it can be traced.
  const uint32_t& in_flight() const { return in_flight_; }
  // Returns when no write to these addresses is in flight.
  void wait_for_writes(uint64_t first, uint64_t end) const;

  // Whether time has ever passed inside the target's b_transport.
  bool target_waits() const { return target_waits_; }
  bool takes_byte_enables() const { return takes_byte_enables_; }
  // The address of the first transaction that has failed since the last call.
  std::optional<uint64_t> take_failure() { return std::exchange(failure_, std::nullopt); }
  std::optional<uint64_t> failure() const { return failure_; }
  void fail(uint64_t address) { failure_ = failure_.value_or(address); }

 private:
  SC_HAS_PROCESS(MasterPort);

  void send_requests();
  void begin_request(Transaction& transaction);
  tlm::tlm_sync_enum backward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                              sc_core::sc_time& delay);
  void end_request(const Transaction& transaction, const sc_core::sc_time& delay);
  void complete(Transaction& transaction, const sc_core::sc_time& delay);
  void invalidate(sc_dt::uint64 first, sc_dt::uint64 last);
  void free(tlm::tlm_generic_payload* payload) override;

  BoardTime& time_;
  std::vector<std::unique_ptr<Transaction>> pool_;
  std::deque<Transaction*> unused_;
  std::deque<Transaction*> posted_;          // and not yet sent
  std::vector<const Transaction*> writes_;   // in flight
  const Transaction* requesting_ = nullptr;  // from BEGIN_REQ until END_REQ
  sc_core::sc_time request_ended_;
  sc_core::sc_event may_send_;
  uint32_t in_flight_ = 0;
  bool target_waits_ = false;
  bool takes_byte_enables_ = true;
  std::optional<uint64_t> failure_;
};

}  // namespace texsim::board
