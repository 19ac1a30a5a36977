#pragma once

#include <string>
#include <vector>

#include "texsim/stream/player.hpp"

namespace texsim::explore {

// What a reader of the numbers must know about the run that gave them.
struct Caveats {
  stream::Counts unsupported;
  stream::Counts gl_errors;
  stream::Counts driver_notes;
  std::vector<std::string> warnings;
  std::vector<std::string> failed_expectations;

  // A line for each kind of count that is not empty.
  std::vector<std::string> lines() const;
};

Caveats caveats_of(const stream::Result& played, const driver::Driver& driver);

}  // namespace texsim::explore
