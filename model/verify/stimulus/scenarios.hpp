#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "texsim/ports/sampler_encoding.hpp"
#include "texsim/verify/case/case.hpp"

namespace texsim::verify {

// A kind of random case, as the chances of what comes next in it.
struct Scenario {
  std::string_view name;
  uint32_t moves;
  uint32_t longest_side;  // of its textures
  // In percent; the remaining moves are single fragments at the boundaries.
  uint32_t new_textures;
  uint32_t walks;
  uint32_t conflicts;
  uint32_t overwrites;
  uint32_t uploads;
  uint32_t maps;
  uint32_t resets;
};

std::span<const Scenario> scenarios();

// The same arguments always give the same case.
Case random_case(const Scenario& scenario, const config::BoardConfig& board, uint32_t seed,
                 uint32_t round, ports::Sampling sampling = ports::Sampling::kCurrent);

}  // namespace texsim::verify
