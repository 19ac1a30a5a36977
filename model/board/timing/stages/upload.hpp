#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "texsim/board/timing/bus_timing.hpp"
#include "texsim/board/timing/memory/texture_port.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board::stage {

// The upload path: bus bursts into a FIFO, unpack and convert, then combined writes to memory.
class Upload {
 public:
  static constexpr uint32_t kWriteQueueDepth = 4;
  // From the command to the first bus request, and from a pixel to its write.
  static constexpr Cycle kStartCycles = 4;
  static constexpr Cycle kPipelineDepth = 8;

  Upload(const config::BoardConfig& board, BusTiming& bus, TexturePort& textures, Arbiter& memory,
         Timeline& timeline);

  void run(const UploadWork& row);

 private:
  uint32_t interval(UploadWork::Source source) const;
  void read_burst(uint32_t bytes);
  void store(Address address, Bytes bytes);
  void write_gathered();

  config::BoardConfig board_;
  Bytes write_unit_;
  uint32_t part_log2_;
  BusTiming& bus_;
  TexturePort& textures_;
  Arbiter& memory_;
  Timeline& timeline_;

  std::vector<Cycle> burst_slot_free_;
  size_t burst_slot_ = 0;
  std::array<Answer, kWriteQueueDepth> writes_;
  size_t write_slot_ = 0;
  Address gathered_burst_;
  Bytes gathered_;
  uint64_t gathered_parts_ = 0;
};

}  // namespace texsim::board::stage
