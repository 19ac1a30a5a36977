#pragma once

#include <array>
#include <deque>
#include <optional>

#include "texsim/cosim/harness.hpp"
#include "texsim/cosim/upload_job.hpp"

namespace texsim::cosim {

// Plays the command processor and the host bus around the RTL's upload path, cycle by cycle.
class UploadDriver {
 public:
  explicit UploadDriver(Harness& harness) : harness_(harness) {}

  // Until the last write is in memory. No fragment may be in flight.
  void run(const UploadJob& job, bool timed);

 private:
  // The part of a bus read that has yet to arrive.
  struct Burst {
    uint32_t address = 0;
    uint32_t bytes = 0;
    uint64_t first_cycle = 0;
  };

  void load_maps(const UploadJob& job);
  void hand_over(Pin& valid, const Pin& ready);
  uint32_t cycles_per_pixel(const UploadJob& job) const;
  void carry(const UploadJob& job, bool crosses_bus);
  void deliver(const UploadJob& job);

  Harness& harness_;
  std::array<std::optional<datapath::PixelMap>, datapath::kMapCount> loaded_maps_;
  std::deque<Burst> bursts_;
};

}  // namespace texsim::cosim
