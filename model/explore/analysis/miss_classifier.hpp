#pragma once

#include <cstdint>
#include <vector>

#include "texsim/explore/analysis/line_table.hpp"

namespace texsim::explore {

struct MissClasses {
  uint64_t compulsory = 0;  // the line's first lookup since it was written
  uint64_t capacity = 0;    // a fully associative LRU cache of the same size misses too
  uint64_t conflict = 0;    // the rest
};

// Sorts each miss of a real cache into one class, so the classes add up to its misses.
class MissClassifier {
 public:
  explicit MissClassifier(uint32_t capacity_lines);

  void look_up(uint32_t line, bool missed);
  void invalidate(uint32_t line);

  const MissClasses& classes() const { return classes_; }

 private:
  // The fully associative cache is a ring of slots. Slot 0 holds no line and marks its ends.
  struct Slot {
    uint32_t line = 0;
    uint32_t older = 0;
    uint32_t newer = 0;
  };

  bool holds(uint32_t slot, uint32_t line) const { return slots_[slot].line == line; }
  void move_between(uint32_t slot, uint32_t older, uint32_t newer);

  std::vector<Slot> slots_;
  LineTable<uint32_t> slot_of_;  // 0 until its first lookup; stale once the slot is reused
  MissClasses classes_;
};

}  // namespace texsim::explore
