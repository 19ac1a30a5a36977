#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "texsim/config/board_config.hpp"

namespace texsim::driver {

// A resident texture that the work in hand does not need.
struct EvictionCandidate {
  uint64_t last_use = 0;  // a count of uses: no two textures share a value
  uint64_t last_frame = 0;
  float priority = 1;
};

class EvictionPolicy {
 public:
  virtual ~EvictionPolicy() = default;

  // The index of the texture to evict. There is at least one candidate.
  virtual size_t choose(std::span<const EvictionCandidate> candidates, uint64_t frame) const = 0;
};

std::unique_ptr<EvictionPolicy> make_lru_eviction();
std::unique_ptr<EvictionPolicy> make_mru_eviction();
std::unique_ptr<EvictionPolicy> make_priority_eviction();
std::unique_ptr<EvictionPolicy> make_eviction(config::Eviction kind);

}  // namespace texsim::driver
