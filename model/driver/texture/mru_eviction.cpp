#include <algorithm>

#include "texsim/driver/texture/eviction.hpp"

namespace texsim::driver {
namespace {

// LRU, until even the oldest texture was used in this frame or the last. Then the frame does not
// fit, and LRU would evict each texture just before its next use; evicting the newest keeps the
// rest.
class MruEviction final : public EvictionPolicy {
 public:
  size_t choose(std::span<const EvictionCandidate> candidates, uint64_t frame) const override {
    const auto [oldest, newest] =
        std::ranges::minmax_element(candidates, {}, &EvictionCandidate::last_use);
    const bool thrashing = oldest->last_frame + 1 >= frame;
    return (thrashing ? newest : oldest) - candidates.begin();
  }
};

}  // namespace

std::unique_ptr<EvictionPolicy> make_mru_eviction() { return std::make_unique<MruEviction>(); }

}  // namespace texsim::driver
