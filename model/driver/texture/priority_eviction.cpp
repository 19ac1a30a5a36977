#include <algorithm>
#include <utility>

#include "texsim/driver/texture/eviction.hpp"

namespace texsim::driver {
namespace {

// Evicts the texture of the lowest priority, and of those the one unused the longest.
class PriorityEviction final : public EvictionPolicy {
 public:
  size_t choose(std::span<const EvictionCandidate> candidates, uint64_t /*frame*/) const override {
    const auto rank = [](const EvictionCandidate& c) { return std::pair(c.priority, c.last_use); };
    return std::ranges::min_element(candidates, {}, rank) - candidates.begin();
  }
};

}  // namespace

std::unique_ptr<EvictionPolicy> make_priority_eviction() {
  return std::make_unique<PriorityEviction>();
}

}  // namespace texsim::driver
