#pragma once

#include <deque>
#include <functional>
#include <span>

#include "texsim/board/board_options.hpp"
#include "texsim/board/modules/master_port.hpp"
#include "texsim/board/timing/bus_timing.hpp"

namespace texsim::board {

// Moves bytes to and from host memory in bursts, and tells the bus's timing how long each took.
//
// A packet needs its bytes before the timing model knows when it would have asked for them. So a
// transaction either carries them at once, and its delay is kept for the model; or debug transport
// carries them, and the model sends the transaction when its cycle comes.
class HostMemoryPort final : public HostTiming {
 public:
  MasterPort port;
  // Lets the board go on until an answer comes.
  std::function<Cycle(const Answer&)> wait;

  HostMemoryPort(const config::BoardConfig& board, SocketTiming timing, BoardTime& time);

  // A packet's accesses begin no earlier than this cycle. With `timed`, the model will see them.
  void begin_packet(Cycle cycle, bool timed);
  // False if the target refuses.
  bool access(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes,
              Requester requester);
  // Times the bursts that the model has not asked for, from this cycle on.
  Wait end_packet(Cycle at);
  bool owes_transactions() const {
    return timing_ == SocketTiming::kApproximate && !bursts_.empty();
  }

  void ask_ahead(uint32_t bursts, Cycle at) override;
  Wait read(uint32_t bytes, Cycle at) override;
  Wait write(uint32_t bytes, Cycle at, bool last) override;

 private:
  struct Burst {
    tlm::tlm_command command;
    uint64_t address;
    std::span<uint8_t> bytes;  // its data is valid only inside access()
    AccessExtension origin;
    bool carried = false;  // by its transaction, which took `held`
    Cycle held = 0;
    // The model may have waited past this cycle for the board's memory before it asks. The target
    // is charged only with the time that it takes from then on.
    Cycle due = 0;
    Cycle asked = 0;
    Answer answer = {};
  };

  bool debug(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes);
  void carry_blocking(Burst& burst);
  void carry_in_phases(std::span<Burst> bursts);
  void ask_next(Cycle at);
  Wait take_oldest(Cycle at);

  SocketTiming timing_;
  uint32_t burst_bytes_;
  uint32_t fifo_bursts_;
  bool split_reads_;
  BoardTime& time_;
  bool timed_ = false;
  sc_core::sc_time carried_until_;
  std::vector<Burst> access_;
  tlm::tlm_generic_payload debug_payload_;

  std::deque<Burst> bursts_;  // that the model has yet to finish with
  size_t asked_ = 0;          // how many of those it has asked for
  // The model may cut an access elsewhere than at multiples of a burst, and so be part-way in one.
  int64_t bytes_ahead_ = 0;
  Cycle answered_ = 0;  // the latest answer that the model has waited for
};

}  // namespace texsim::board
