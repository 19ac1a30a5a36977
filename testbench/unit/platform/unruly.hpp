#pragma once

#include <list>
#include <map>
#include <random>

#include "rig.hpp"

// Two parts that use, at random, every path that the base protocol allows.
namespace texsim::board {

class Dice {
 public:
  explicit Dice(uint32_t seed) : engine_(seed) {}
  uint32_t below(uint32_t limit) { return engine_() % limit; }
  // Often none, sometimes long, and seldom whole cycles.
  sc_time delay() {
    const uint32_t kind = below(16);
    return {kind < 5 ? 0.0 : below(kind == 15 ? 2000 : 90), SC_NS};
  }

 private:
  std::mt19937 engine_;
};

// Stands before a memory that takes no time. It moves the bytes only as it responds, in any order.
class UnrulyTarget : public sc_core::sc_module {
 public:
  tlm_utils::simple_target_socket<UnrulyTarget> socket{"socket"};
  tlm_utils::simple_initiator_socket<UnrulyTarget> memory{"memory"};
  size_t most_in_flight = 0;
  std::map<Requester, uint64_t> transactions;

  UnrulyTarget(const sc_core::sc_module_name& name, uint32_t seed, bool debug)
      : sc_module(name), dice_(seed) {
    socket.register_b_transport(this, &UnrulyTarget::blocking);
    socket.register_nb_transport_fw(this, &UnrulyTarget::forward);
    if (debug) socket.register_transport_dbg(this, &UnrulyTarget::debug);
    SC_METHOD(act);
    sensitive << due_;
  }

 private:
  SC_HAS_PROCESS(UnrulyTarget);
  enum Path { kCompleted, kEndsAtOnce, kEndsLater, kOnlyResponds, kRespondsAtOnce, kPaths };

  unsigned debug(tlm_generic_payload& payload) { return memory->transport_dbg(payload); }

  void execute(tlm_generic_payload& payload) {
    ++transactions[payload.get_extension<AccessExtension>()->requester];
    sc_time none;
    memory->b_transport(payload, none);
    payload.set_dmi_allowed(dice_.below(2) != 0);
  }

  void blocking(tlm_generic_payload& payload, sc_time& delay) {
    delay += dice_.delay();
    if (dice_.below(4) == 0) wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    execute(payload);
  }

  tlm::tlm_sync_enum forward(tlm_generic_payload& payload, tlm::tlm_phase& phase, sc_time& delay) {
    if (phase == tlm::END_RESP) {
      EXPECT_EQ(&payload, responding_);
      end_response(delay);
      return tlm::TLM_COMPLETED;
    }
    EXPECT_EQ(requesting_, nullptr);
    EXPECT_GE(sc_time_stamp() + delay, request_ends_);
    delay += dice_.delay();
    request_ends_ = sc_time_stamp() + delay;
    const uint32_t path = dice_.below(responding_ == nullptr ? kPaths : kRespondsAtOnce);
    if (path == kCompleted) {
      execute(payload);
      return tlm::TLM_COMPLETED;
    }
    payload.acquire();
    if (path == kRespondsAtOnce) {
      execute(*(responding_ = &payload));
      phase = tlm::BEGIN_RESP;
      return tlm::TLM_UPDATED;
    }
    responses_.emplace(request_ends_ + 3 * dice_.delay(), &payload);
    most_in_flight = std::max(most_in_flight, responses_.size());
    due_.notify(delay);
    if (path == kEndsAtOnce) {
      phase = tlm::END_REQ;
      return tlm::TLM_UPDATED;
    }
    requesting_ = &payload;
    owes_end_ = path == kEndsLater;
    delay = sc_core::SC_ZERO_TIME;
    return tlm::TLM_ACCEPTED;
  }

  void act() {
    const sc_time& now = sc_time_stamp();
    if (owes_end_ && request_ends_ <= now) {
      owes_end_ = false;
      tlm::tlm_phase phase = tlm::END_REQ;
      sc_time none;
      socket->nb_transport_bw(*std::exchange(requesting_, nullptr), phase, none);
    }
    if (owes_end_) due_.notify(request_ends_ - now);
    if (responding_ != nullptr || responses_.empty()) return;
    if (responses_.begin()->first > now) return due_.notify(responses_.begin()->first - now);

    responding_ = responses_.extract(responses_.begin()).mapped();
    execute(*responding_);
    tlm::tlm_phase phase = tlm::BEGIN_RESP;
    sc_time delay = dice_.delay();
    if (requesting_ == responding_) {
      requesting_ = nullptr;
      request_ends_ = now + delay;
    }
    if (socket->nb_transport_bw(*responding_, phase, delay) != tlm::TLM_ACCEPTED)
      end_response(delay);
  }

  void end_response(const sc_time& delay) {
    std::exchange(responding_, nullptr)->release();
    due_.notify(delay);
  }

  Dice dice_;
  tlm_generic_payload* requesting_ = nullptr;
  bool owes_end_ = false;
  sc_time request_ends_;
  std::multimap<sc_time, tlm_generic_payload*> responses_;
  tlm_generic_payload* responding_ = nullptr;
  sc_core::sc_event due_;
};

// Passes each blocking transaction on in pieces, by either kind of transport. It sends the next
// piece as soon as the last has been taken, and is slow to end a response.
class UnrulyInitiator : public sc_core::sc_module, private tlm::tlm_mm_interface {
 public:
  tlm_utils::simple_target_socket<UnrulyInitiator> from_host{"from_host"};
  tlm_utils::simple_initiator_socket<UnrulyInitiator> socket{"socket"};

  UnrulyInitiator(const sc_core::sc_module_name& name, uint32_t seed)
      : sc_module(name), dice_(seed) {
    from_host.register_b_transport(this, &UnrulyInitiator::cut);
    socket.register_nb_transport_bw(this, &UnrulyInitiator::backward);
    SC_METHOD(end_response);
    sensitive << may_end_;
    dont_initialize();
  }

  // Every payload has been given back.
  bool balanced() const { return freed_ == pieces_.size(); }

 private:
  SC_HAS_PROCESS(UnrulyInitiator);

  void cut(tlm_generic_payload& whole, sc_time& /*delay*/) {
    for (uint32_t done = 0, bytes = 0; done < whole.get_data_length(); done += bytes) {
      bytes = std::min(whole.get_data_length() - done, 8 + 4 * dice_.below(40));
      tlm::tlm_mm_interface* const manager = this;
      tlm_generic_payload& piece = pieces_.emplace_back(manager);
      piece.acquire();
      piece.set_command(whole.get_command());
      piece.set_data_ptr(whole.get_data_ptr() + done);
      piece.set_data_length(bytes);
      piece.set_streaming_width(whole.is_write() && dice_.below(2) == 0 ? 4 : bytes);
      send(piece);
      EXPECT_TRUE(piece.is_response_ok());
      piece.release();
    }
    // The host may reuse its words once this returns.
    while (responding_ != nullptr) wait(cycles(1));
    whole.set_response_status(tlm::TLM_OK_RESPONSE);
  }

  void send(tlm_generic_payload& piece) {
    sc_time delay = dice_.delay();
    if (dice_.below(4) == 0) {
      socket->b_transport(piece, delay);
      return wait(delay);
    }
    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    EXPECT_EQ(socket->nb_transport_fw(piece, phase, delay), tlm::TLM_ACCEPTED);
    wait(responded_);
  }

  tlm::tlm_sync_enum backward(tlm_generic_payload& piece, tlm::tlm_phase& phase, sc_time& delay) {
    EXPECT_EQ(phase, tlm::BEGIN_RESP);
    EXPECT_EQ(responding_, nullptr);
    responded_.notify(delay);
    const uint32_t path = dice_.below(3);
    if (path == 0) {
      responding_ = &piece;
      may_end_.notify(delay + dice_.delay());
      return tlm::TLM_ACCEPTED;
    }
    delay += dice_.delay();
    phase = tlm::END_RESP;
    return path == 1 ? tlm::TLM_UPDATED : tlm::TLM_COMPLETED;
  }

  void end_response() {
    tlm::tlm_phase phase = tlm::END_RESP;
    sc_time delay = dice_.delay();
    socket->nb_transport_fw(*std::exchange(responding_, nullptr), phase, delay);
  }

  void free(tlm_generic_payload* /*piece*/) override { ++freed_; }

  Dice dice_;
  std::list<tlm_generic_payload> pieces_;
  size_t freed_ = 0;
  tlm_generic_payload* responding_ = nullptr;
  sc_core::sc_event responded_;
  sc_core::sc_event may_end_;
};

}  // namespace texsim::board
