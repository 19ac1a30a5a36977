#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/memory/request.hpp"

namespace texsim::board::stage {

// One TMU's misses, each from its request until the data stage has stored its line.
class MissQueue {
 public:
  struct Entry {
    uint64_t group = 0;
    uint32_t read_cycles = 0;   // in which the TMU then reads the rest of that group's texels
    uint32_t reads_before = 0;  // footprints of the group since its previous miss
    Cycle asked = 0;
    Answer arrived;
    Cycle freed = 0;
  };

  explicit MissQueue(uint32_t depth) : entries_(depth) {}

  bool empty() const { return count_ == 0; }
  bool full() const { return count_ == entries_.size(); }
  Entry& oldest() { return entries_[oldest_]; }

  // The entry still says when its previous miss freed it.
  Entry& push() {
    ++count_;
    return advance(newest_);
  }
  Entry& pop() {
    --count_;
    return advance(oldest_);
  }

 private:
  Entry& advance(size_t& index) {
    Entry& entry = entries_[index];
    index = index + 1 == entries_.size() ? 0 : index + 1;
    return entry;
  }

  std::vector<Entry> entries_;
  size_t oldest_ = 0;
  size_t newest_ = 0;
  size_t count_ = 0;
};

}  // namespace texsim::board::stage
