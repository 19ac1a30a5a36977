#pragma once

#include "texsim/board/timing/cache/miss_log.hpp"
#include "texsim/board/timing/stages/planner.hpp"

namespace texsim::board {

// Does the part of timing that depends on no time, and can so run on either side of a queue.
class Lookahead {
 public:
  struct Findings {
    stage::Plans plans;
    MissLog misses;
    Counters of_tags;  // since the start of the run

    // What the timing model will read, on a thread that did not write it.
    void prefetch_with(const WorkChunk& chunk) const;
  };

  explicit Lookahead(const config::BoardConfig& board) : planner_(board), tags_(board, counters_) {}
  Lookahead(const Lookahead&) = delete;
  Lookahead& operator=(const Lookahead&) = delete;

  void read(const WorkChunk& chunk, Findings& findings);

 private:
  Counters counters_;
  stage::Planner planner_;
  TagPass tags_;
};

}  // namespace texsim::board
