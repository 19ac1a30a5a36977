#include <algorithm>
#include <vector>

#include "texsim/board/timing/cache/replacement_policy.hpp"

namespace texsim::board {
namespace {

// Replaces the line that has gone unused for longest.
class Lru final : public ReplacementPolicy {
 public:
  explicit Lru(CacheShape shape) : ways_(shape.ways), last_use_(shape.slots()) {}

  void hit(std::span<const uint32_t> slots) override {
    uint64_t now = clock_;
    for (const uint32_t slot : slots) last_use_[slot] = ++now;
    clock_ = now;
  }

  void fill(uint32_t slot) override { last_use_[slot] = ++clock_; }

  uint32_t victim(uint32_t set) override {
    const uint64_t* first = &last_use_[set * ways_];
    return std::min_element(first, first + ways_) - first;
  }

 private:
  uint32_t ways_;
  std::vector<uint64_t> last_use_;  // of each slot
  uint64_t clock_ = 0;
};

}  // namespace

std::unique_ptr<ReplacementPolicy> make_lru(CacheShape shape) {
  return std::make_unique<Lru>(shape);
}

}  // namespace texsim::board
