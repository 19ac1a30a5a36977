#pragma once

#include <span>
#include <string>
#include <string_view>

#include "texsim/board/timing/counters.hpp"

namespace texsim::board {

// How much of the counters a run measured.
enum class Detail { kUntimed, kCaches, kTimed };

// One line of counters.inc, for the writers of JSON and CSV.
struct CounterEntry {
  std::string path;         // as a JSON pointer: "/memory/page_hits"
  std::string_view column;  // empty for none
  Detail needs = Detail::kTimed;
  bool is_list = false;
  size_t word = 0;  // in CounterWords

  uint64_t value(const Counters& counters) const;
};

std::span<const CounterEntry> counter_table();

}  // namespace texsim::board
