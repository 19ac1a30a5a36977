#pragma once

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "texsim/board/timing/memory/request.hpp"
#include "texsim/cosim/pins.hpp"
#include "texsim/ports/dram.hpp"
#include "texsim/ports/sdram.hpp"

namespace texsim::cosim {

// What surrounds the RTL's SDRAM controller: the chips, and the ports of the back end and the
// display. Every beat of a port's request must reach the pins, in order and with its data. The
// framebuffer's contents stay in the model, so those writes are not stored.
class SdramBench {
 public:
  SdramBench(const config::BoardConfig& board, Pins& pins, std::span<uint8_t> bytes,
             const std::function<void(const ports::DramCommand&)>& on_upload_write);

  // The request goes to its port, no earlier than its time. `answer` may be null.
  void ask(const board::Request& request, board::Answer* answer);
  size_t unfinished() const { return unfinished_; }
  // Whether a request that somebody waits for has been answered since the last call.
  bool progressed() { return std::exchange(progressed_, false); }
  void reset();

  // In a cycle of the core: before it settles, and after.
  void offer(board::Cycle now);
  void note_taken();

  // In a cycle of the memory: before it settles, after, and after its clock has risen.
  void drive();
  void observe(board::Cycle now);
  void after_rise();

 private:
  static constexpr size_t kPorts = 5;
  struct Asked {
    board::Request request;
    board::Answer* answer;
  };
  struct Port {
    std::deque<Asked> waiting;
    std::deque<Asked> taken;
    uint32_t beats_moved = 0;  // of the first that was taken
  };
  struct Returning {
    uint64_t clock;
    uint8_t id;
    std::array<uint8_t, 64> data;
  };

  void observe_port(size_t number, board::Cycle now);
  void clock_chips();

  config::BoardConfig board_;
  Pins& pins_;
  std::span<uint8_t> bytes_;
  const std::function<void(const ports::DramCommand&)>& on_upload_write_;
  ports::SdramSheet sheet_;
  ports::Sdram chips_;
  uint64_t clocks_ = 0;
  uint64_t read_latency_;
  std::deque<Returning> returning_;
  std::array<Port, kPorts> ports_;
  size_t unfinished_ = 0;
  bool progressed_ = false;
  std::optional<ports::Sdram::Beat> port_beat_;  // that is on its way to the pins
};

}  // namespace texsim::cosim
