#include <algorithm>

#include "texsim/driver/texture/eviction.hpp"

namespace texsim::driver {
namespace {

// Evicts the texture that has gone unused the longest.
class LruEviction final : public EvictionPolicy {
 public:
  size_t choose(std::span<const EvictionCandidate> candidates, uint64_t /*frame*/) const override {
    return std::ranges::min_element(candidates, {}, &EvictionCandidate::last_use) -
           candidates.begin();
  }
};

}  // namespace

std::unique_ptr<EvictionPolicy> make_lru_eviction() { return std::make_unique<LruEviction>(); }

}  // namespace texsim::driver
