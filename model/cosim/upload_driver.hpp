#pragma once

#include <array>
#include <optional>

#include "texsim/cosim/harness.hpp"
#include "texsim/cosim/host_reads.hpp"
#include "texsim/cosim/upload_job.hpp"

namespace texsim::cosim {

// Plays the command processor and the host bus around the RTL's upload path, cycle by cycle.
class UploadDriver {
 public:
  explicit UploadDriver(Harness& harness) : harness_(harness) {}

  // Until the last write is in memory. No fragment may be in flight.
  void run(const UploadJob& job, bool timed);

 private:
  void load_maps(const UploadJob& job);
  void hand_over(Pin& valid, const Pin& ready);
  void carry(const UploadJob& job, bool crosses_bus);

  Harness& harness_;
  std::array<std::optional<datapath::PixelMap>, datapath::kMapCount> loaded_maps_;
  HostReads reads_;
};

}  // namespace texsim::cosim
