#pragma once

#include <cstdint>
#include <deque>

#include "texsim/cosim/harness.hpp"
#include "texsim/cosim/upload_job.hpp"

namespace texsim::cosim {

// The bus reads that the RTL has asked for, and whose bytes have yet to reach it.
class HostReads {
 public:
  // Of the RTL's bus data port.
  static constexpr uint32_t kBytesPerCycle = 16;

  // The data is timed so that its last bytes come in the cycle before `end`, or as soon as they
  // can.
  void ask(uint32_t address, uint32_t bytes, uint64_t end);
  // Sets the data port for one cycle. Returns how many bytes it carries.
  uint32_t deliver(Rtl& rtl, const UploadJob& job, uint32_t most = kBytesPerCycle);
  // The same for lines of a texture, under pull.
  uint32_t deliver_lines(Rtl& rtl, uint32_t most = kBytesPerCycle);
  // Takes the settled request for such a line. `timed`, it waits for the board's bus.
  void ask_for_line(Harness& harness, bool timed);
  void drop(Rtl& rtl);

 private:
  struct Burst {
    uint32_t address = 0;
    uint32_t bytes = 0;
    uint64_t first_cycle = 0;
  };

  uint32_t deliver(Rtl& rtl, std::span<const uint8_t> host, uint32_t host_address, uint32_t most);

  std::deque<Burst> bursts_;
};

// Puts the job on the RTL's command port, without making it valid.
void set_upload_pins(Pins& pins, const UploadJob& job, const config::BoardConfig& board);

}  // namespace texsim::cosim
