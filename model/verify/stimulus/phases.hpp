#pragma once

#include <string>
#include <vector>

#include "texsim/ports/sampler_encoding.hpp"
#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

// A timed case without stalls, in which one part of the unit sets the pace. A slow part would go
// unseen in a mixture, behind a slower one.
struct Phase {
  std::string name;
  Case work;
};

std::vector<Phase> timed_phases(const config::BoardConfig& board, uint32_t seed,
                                ports::Sampling sampling = ports::Sampling::kCurrent);

}  // namespace texsim::verify
