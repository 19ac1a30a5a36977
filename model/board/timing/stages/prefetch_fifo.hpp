#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "texsim/board/timing/counters.hpp"

namespace texsim::board::stage {

// What moves through the pipeline in one step: a fragment from each pipeline that has one.
struct Group {
  Cycle begun = 0;               // it entered the tag stage
  Cycle tagged = 0;              // it left the tag stage: T in docs/timing.md
  Cycle retired = 0;             // it left the data stage: R
  uint16_t data_cycles = 0;      // what the data stage needs, when nothing misses
  uint16_t back_end_cycles = 0;  // the same, or the back end's if that is slower
  uint16_t misses = 0;           // of the TMU that has the most
};

// The groups between the tag stage and the data stage, numbered from the start of the run. Those
// that have just left are kept too, since their times say when there was room for the next.
class PrefetchFifo {
 public:
  // A copy lets a loop keep the ring's place in registers.
  struct Ring {
    Group* groups;
    uint64_t mask;

    Group& operator[](uint64_t number) const { return groups[number & mask]; }
  };

  explicit PrefetchFifo(uint32_t depth) : depth_(depth), groups_(std::bit_ceil(depth + 2)) {}

  Ring ring() { return {groups_.data(), groups_.size() - 1}; }
  Group& operator[](uint64_t number) { return ring()[number]; }

  // A group can enter the tag stage once the one this far ahead of it has left the data stage.
  uint64_t lag() const { return depth_ + 1; }
  // How many more groups the tag stage can be given times for.
  uint64_t room() const { return retired + lag() - tagged; }

  uint64_t tagged = 0;  // how many groups have left each stage
  uint64_t retired = 0;

 private:
  uint64_t depth_;
  std::vector<Group> groups_;
};

}  // namespace texsim::board::stage
