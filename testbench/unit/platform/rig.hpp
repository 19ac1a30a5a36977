#pragma once

#include <gtest/gtest.h>
#include <tlm_utils/peq_with_cb_and_phase.h>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "texsim/board/board.hpp"
#include "texsim/sim/capture_host.hpp"
#include "texsim/sim/simulator.hpp"
#include "texsim/stream/board.hpp"

namespace texsim::board {

using sc_core::SC_NS;
using sc_core::sc_time;
using sc_core::sc_time_stamp;
using tlm::tlm_generic_payload;

// A new SystemC simulation, for as long as this lives. It must outlive its modules.
class Kernel {
 public:
  Kernel() {
    sc_core::sc_curr_simcontext = sc_core::sc_default_global_context = nullptr;
    sc_core::sc_get_curr_simcontext();
  }
  Kernel(const Kernel&) = delete;
  ~Kernel() {
    tlm::tlm_global_quantum::instance().set(sc_core::SC_ZERO_TIME);
    delete sc_core::sc_curr_simcontext;
    sc_core::sc_curr_simcontext = sc_core::sc_default_global_context = nullptr;
  }
};

// At the 100 MHz of `reference` and `unified`.
inline sc_time cycles(double count) { return {10 * count, SC_NS}; }

// A thread with a socket.
class Thread : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket_optional<Thread> socket{"socket"};

  Thread(const sc_core::sc_module_name& name, std::function<void(Thread&)> body)
      : sc_module(name), body_(std::move(body)) {
    SC_THREAD(run);
    set_stack_size(1 << 20);
  }

 private:
  SC_HAS_PROCESS(Thread);
  void run() { body_(*this); }

  std::function<void(Thread&)> body_;
};

struct RamStyle {
  enum Delay { kAnnotates, kWaits, kOnlyPhases, kPipelined };

  sc_time latency = sc_core::SC_ZERO_TIME;
  Delay delay = kAnnotates;
  bool debug = true;
  uint32_t dmi_page = 0;  // 0 for no DMI
  uint32_t size = 1 << 20;
};

// A memory with one latency, which keeps a list of its transactions.
class Ram : public sc_core::sc_module {
 public:
  struct Seen {
    bool write;
    uint64_t address;
    uint32_t bytes;
    Requester requester;
    std::vector<uint8_t> enables;
    sc_time stamp;
    sc_time delay;
  };

  tlm_utils::simple_target_socket<Ram> socket{"socket"};
  std::vector<uint8_t> bytes;
  std::vector<Seen> seen;
  bool refuses_transport = false;
  bool refuses_byte_enables = false;

  Ram(const sc_core::sc_module_name& name, const RamStyle& style)
      : sc_module(name), bytes(style.size), style_(style) {
    if (style.delay >= RamStyle::kOnlyPhases) {
      socket.register_nb_transport_fw(this, &Ram::forward);
    } else {
      socket.register_b_transport(this, &Ram::blocking);
    }
    if (style.debug) socket.register_transport_dbg(this, &Ram::move);
    if (style.dmi_page != 0) socket.register_get_direct_mem_ptr(this, &Ram::direct_pointer);
  }

 private:
  void blocking(tlm_generic_payload& payload, sc_time& delay) {
    const uint8_t* enables = payload.get_byte_enable_ptr();
    seen.push_back({payload.is_write(),
                    payload.get_address(),
                    payload.get_data_length(),
                    payload.get_extension<AccessExtension>()->requester,
                    {enables, enables + payload.get_byte_enable_length()},
                    sc_time_stamp(),
                    delay});
    delay += style_.latency;
    if (style_.delay == RamStyle::kWaits) wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    if (refuses_byte_enables && enables != nullptr) {
      return payload.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    }
    const bool done = !refuses_transport && move(payload) != 0;
    payload.set_response_status(done ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
  }

  tlm::tlm_sync_enum forward(tlm_generic_payload& payload, tlm::tlm_phase& phase, sc_time& delay) {
    if (phase != tlm::BEGIN_REQ) return tlm::TLM_COMPLETED;
    blocking(payload, delay);
    if (style_.delay != RamStyle::kPipelined) return tlm::TLM_COMPLETED;
    responses_.notify(payload, phase, std::exchange(delay, sc_core::SC_ZERO_TIME));
    phase = tlm::END_REQ;
    return tlm::TLM_UPDATED;
  }

  void respond(tlm_generic_payload& payload, const tlm::tlm_phase& /*request*/) {
    tlm::tlm_phase phase = tlm::BEGIN_RESP;
    sc_time delay;
    EXPECT_EQ(socket->nb_transport_bw(payload, phase, delay), tlm::TLM_UPDATED);
  }

  unsigned move(tlm_generic_payload& payload) {
    const unsigned length = payload.get_data_length();
    if (payload.get_address() + length > bytes.size()) return 0;
    uint8_t* const stored = &bytes[payload.get_address()];
    uint8_t* const data = payload.get_data_ptr();
    const uint8_t* const enables = payload.get_byte_enable_ptr();
    if (payload.is_read()) std::copy_n(stored, length, data);
    for (unsigned i = 0; payload.is_write() && i < length; ++i) {
      if (enables == nullptr || enables[i] == TLM_BYTE_ENABLED) stored[i] = data[i];
    }
    return length;
  }

  bool direct_pointer(tlm_generic_payload& payload, tlm::tlm_dmi& dmi) {
    const uint64_t first = payload.get_address() / style_.dmi_page * style_.dmi_page;
    if (first >= bytes.size()) return false;
    dmi.set_dmi_ptr(&bytes[first]);
    dmi.set_start_address(first);
    dmi.set_end_address(std::min(first + style_.dmi_page, bytes.size()) - 1);
    payload.is_read() ? dmi.allow_read() : dmi.allow_read_write();
    return true;
  }

  RamStyle style_;
  tlm_utils::peq_with_cb_and_phase<Ram> responses_{this, &Ram::respond};
};

// A script or capture on a board, and what came of it.
struct Scene {
  using Pictures = std::vector<std::vector<datapath::Rgba8>>;

  explicit Scene(const std::string& preset, const std::vector<std::string>& settings = {},
                 std::string file = "testbench/unit/platform/traffic.gls")
      : path(std::move(file)), board(stream::board_for(*stream::open(path), preset, settings)) {
    options.on_picture = [this](const Picture& picture) {
      pictures.emplace_back(picture.pixels.begin(), picture.pixels.end());
    };
  }
  Scene(const Scene&) = delete;

  // Plays it with no platform. Its pictures are then those that are `expected`.
  Counters replay() {
    sim::Options alone;
    alone.on_picture = options.on_picture;
    alone.threads = 1;
    sim::Simulator simulator(board, alone);
    simulator.play(*stream::open(path));
    expected = std::exchange(pictures, {});
    EXPECT_FALSE(expected.empty());
    return simulator.counters();
  }

  std::string path;
  config::BoardConfig board;
  BoardOptions options;
  Pictures pictures;
  Pictures expected;
};

}  // namespace texsim::board
