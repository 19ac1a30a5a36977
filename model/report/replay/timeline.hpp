#pragma once

#include <string>

#include "texsim/explore/analysis/activity_log.hpp"
#include "texsim/explore/frame_range.hpp"
#include "texsim/io/output_file.hpp"

namespace texsim::report {

// Writes a range of frames in the JSON trace-event format, which Perfetto opens.
class Timeline final : public board::WorkSink {
 public:
  // Times count from the start of `first_frame`, as the counters do.
  Timeline(const std::string& path, const config::BoardConfig& board, uint64_t first_frame,
           explore::FrameRange shown);

  void consume(const board::SharedChunk& chunk) override;
  void warm(const board::SharedChunk& chunk, uint64_t /*frame*/) override { log_.warm(chunk); }
  void commit();

 private:
  void add(const explore::Activity& activity);
  void add_slice(int track, std::string_view name, board::Cycle start, const board::Counters& cost);
  void add_counter(std::string_view name, board::Cycle at, double value);
  double microseconds(board::Cycle cycles) const { return static_cast<double>(cycles) / mhz_; }

  io::OutputFile file_;
  uint32_t mhz_;
  explore::FrameRange shown_;
  explore::ActivityLog log_;
  board::Counters frame_cost_;
  bool past_the_end_ = false;
};

}  // namespace texsim::report
