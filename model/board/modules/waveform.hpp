#pragma once

#include <array>
#include <string>
#include <systemc>

#include "texsim/board/timing/counters.hpp"

namespace texsim::board {

// The board's stalls and queues as signals. Each holds its mean over one item of work.
class Waveform {
 public:
  void trace(sc_core::sc_trace_file* file, const std::string& scope) const;
  // Shows what has been counted since the last call.
  void show(const Counters& counters);
  void show_idle();

 private:
  Counters shown_;
  std::array<double, kCauseNames.size()> shares_ = {};
  double command_words_ = 0;
  double prefetch_fragments_ = 0;
  double misses_ = 0;
};

}  // namespace texsim::board
