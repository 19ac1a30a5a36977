#include "texsim/board/modules/master_port.hpp"

#include <algorithm>

#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {

using sc_core::sc_time;
using sc_core::sc_time_stamp;

MasterPort::MasterPort(const sc_core::sc_module_name& name, BoardTime& time)
    : sc_module(name), time_(time) {
  socket.register_nb_transport_bw(this, &MasterPort::backward);
  socket.register_invalidate_direct_mem_ptr(this, &MasterPort::invalidate);
  SC_METHOD(send_requests);
  sensitive << may_send_;
  dont_initialize();
}

MasterPort::Transaction& MasterPort::prepare(tlm::tlm_command command, uint64_t address,
                                             uint32_t bytes, const AccessExtension& origin,
                                             uint8_t* data) {
  if (unused_.empty()) {
    tlm::tlm_mm_interface* const manager = this;
    unused_.push_back(pool_.emplace_back(std::make_unique<Transaction>(manager)).get());
    unused_.back()->set_extension(new AccessExtension);  // the payload deletes it
  }
  Transaction& transaction = *unused_.front();
  unused_.pop_front();
  transaction.acquire();
  if (data == nullptr) transaction.storage.resize(bytes);
  describe_access(transaction, command, address,
                  data != nullptr ? data : transaction.storage.data(), bytes);
  transaction.set_byte_enable_ptr(nullptr);
  transaction.set_byte_enable_length(0);
  transaction.set_dmi_allowed(false);
  *transaction.get_extension<AccessExtension>() = origin;
  transaction.first = address;
  transaction.answer = nullptr;
  ++in_flight_;
  if (transaction.is_write()) writes_.push_back(&transaction);
  return transaction;
}

sc_time MasterPort::transport(Transaction& transaction, const sc_time& start) {
  const uint64_t called = sc_time_stamp().value();
  sc_time delay = BoardTime::delay_until(start);
  socket->b_transport(transaction, delay);
  if (sc_time_stamp().value() != called) target_waits_ = true;
  complete(transaction, delay);
  return std::max(start, sc_time_stamp() + delay);
}

void MasterPort::post(Transaction& transaction, Cycle at, Answer* answer) {
  transaction.due = time_.of(at);
  transaction.answer = answer;
  posted_.push_back(&transaction);
  send_requests();
}

bool MasterPort::ready() const {
  return posted_.empty() && requesting_ == nullptr && request_ended_ <= sc_time_stamp();
}

void MasterPort::wait_for_writes(uint64_t first, uint64_t end) const {
  const auto overlaps = [&](const Transaction* write) {
    return write->first < end && first < write->first + write->get_data_length();
  };
  while (std::any_of(writes_.begin(), writes_.end(), overlaps)) time_.wait_for_change();
}

// The exclusion rule: a request may begin only once the one before it has ended.
void MasterPort::send_requests() {
  while (requesting_ == nullptr) {
    const sc_time next =
        posted_.empty() ? request_ended_ : std::max(request_ended_, posted_.front()->due);
    if (next > sc_time_stamp()) return may_send_.notify(BoardTime::delay_until(next));
    if (posted_.empty()) return time_.announce_change();
    Transaction& transaction = *posted_.front();
    posted_.pop_front();
    begin_request(transaction);
  }
}

void MasterPort::begin_request(Transaction& transaction) {
  requesting_ = &transaction;
  tlm::tlm_phase phase = tlm::BEGIN_REQ;
  sc_time delay;
  const tlm::tlm_sync_enum status = socket->nb_transport_fw(transaction, phase, delay);
  const bool responds = status == tlm::TLM_UPDATED && phase == tlm::BEGIN_RESP;
  if (status == tlm::TLM_UPDATED && phase == tlm::END_REQ) end_request(transaction, delay);
  if (status != tlm::TLM_COMPLETED && !responds) return;

  end_request(transaction, delay);
  if (responds) {
    phase = tlm::END_RESP;
    sc_time taken = delay;
    socket->nb_transport_fw(transaction, phase, taken);
  }
  complete(transaction, delay);
}

// The board always has room for a response, since it reserves that before it asks.
tlm::tlm_sync_enum MasterPort::backward(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                        sc_time& delay) {
  auto& transaction = static_cast<Transaction&>(payload);
  if (phase == tlm::END_REQ || phase == tlm::BEGIN_RESP) end_request(transaction, delay);
  if (phase != tlm::BEGIN_RESP) return tlm::TLM_ACCEPTED;
  complete(transaction, delay);
  phase = tlm::END_RESP;
  return tlm::TLM_UPDATED;
}

void MasterPort::end_request(const Transaction& transaction, const sc_time& delay) {
  if (requesting_ != &transaction) return;
  requesting_ = nullptr;
  request_ended_ = sc_time_stamp() + delay;
  may_send_.notify(delay);
}

// A write with byte enables changes no byte, so nothing is lost if the target has no use for them.
void MasterPort::complete(Transaction& transaction, const sc_time& delay) {
  if (transaction.get_byte_enable_ptr() != nullptr &&
      transaction.get_response_status() == tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE) {
    takes_byte_enables_ = false;
  } else if (!transaction.is_response_ok()) {
    fail(transaction.first);
  }
  if (transaction.answer != nullptr) {
    transaction.answer->serve(time_.edge_from(sc_time_stamp() + delay));
  }
  --in_flight_;
  std::erase(writes_, &transaction);
  transaction.release();
  time_.announce_change();
}

void MasterPort::invalidate(sc_dt::uint64 first, sc_dt::uint64 last) {
  if (on_invalidate) on_invalidate(first, last);
}

void MasterPort::free(tlm::tlm_generic_payload* payload) {
  payload->reset();
  unused_.push_back(static_cast<Transaction*>(payload));
}

}  // namespace texsim::board
