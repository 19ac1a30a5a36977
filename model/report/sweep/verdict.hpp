#pragma once

#include <string>
#include <vector>

#include "texsim/explore/sweep/key_findings.hpp"

namespace texsim::report {

// What a study recommends.
struct Verdict {
  std::string sentence;
  const explore::Design* recommended = nullptr;
  const explore::Design* shown = nullptr;  // that one, or else the nearest to the goal
  size_t place = 0;                        // around which the charts are drawn
  std::vector<explore::KeyFinding> keys = {};
  std::string settings = {};  // of the point shown, if they are too many for the sentence
  std::vector<std::string> remarks = {};  // what else to know before signing
};

Verdict verdict_of(const explore::SweepResults& results);

// A place's keys and values, or "the board as it is".
std::string label(const explore::SweepResults& results, size_t place);

// The settings in which a place differs from another, or all of them if there is none.
std::string difference(const explore::SweepResults& results, size_t place, size_t other);

// Whether only some of the space's points were run.
bool was_searched(const explore::SweepResults& results);

// "95th-percentile frame time"
std::string_view statistic_name(explore::Statistic statistic);

}  // namespace texsim::report
