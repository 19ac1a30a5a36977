#pragma once

#include <cstdint>
#include <deque>

#include "texsim/cosim/rtl.hpp"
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
  void drop(Rtl& rtl);

 private:
  struct Burst {
    uint32_t address = 0;
    uint32_t bytes = 0;
    uint64_t first_cycle = 0;
  };

  std::deque<Burst> bursts_;
};

// Puts the job on the RTL's command port, without making it valid.
void set_upload_pins(Pins& pins, const UploadJob& job, const config::BoardConfig& board);

}  // namespace texsim::cosim
