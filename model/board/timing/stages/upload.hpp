#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/stages/upload_writes.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board::stage {

// The upload path: bus bursts into a FIFO, unpack and convert, then combined writes to memory. The
// timeline follows the unpacker.
class Upload {
 public:
  static constexpr uint32_t kWriteQueueDepth = UploadWrites::kWaitingWrites - 1;
  // From the command to the first bus request, and from the last pixel to its write.
  static constexpr Cycle kStartCycles = 4;
  static constexpr Cycle kPipelineDepth = 8;

  Upload(const config::BoardConfig& board, BusTiming& bus, TexturePort& textures, Arbiter& memory,
         Timeline& timeline);

  void run(const UploadWork& row);

 private:
  uint32_t interval(UploadWork::Source source) const;
  void unpack(const UploadWork& row);
  void read_burst(uint32_t bytes, bool crosses_bus);

  config::BoardConfig board_;
  BusTiming& bus_;
  Timeline& timeline_;
  UploadWrites writes_;

  std::vector<Cycle> burst_slot_free_;
  size_t burst_slot_ = 0;
  Cycle fifo_written_ = 0;     // the latest burst is all in the FIFO
  Cycle pixel_taken_ = 0;      // the converter took the latest pixel
  uint32_t copy_address_ = 0;  // a copy's rows are cut into bursts as if they lay end to end
};

}  // namespace texsim::board::stage
