#include <algorithm>
#include <vector>

#include "texsim/board/timing/cache/replacement_policy.hpp"

namespace texsim::board {
namespace {

// Static re-reference interval prediction (Jaleel and others, 2010), with two bits. Each line has a
// guess of how soon it will be used again, and a new line must hit once to be thought near.
class Srrip final : public ReplacementPolicy {
 public:
  explicit Srrip(CacheShape shape) : ways_(shape.ways), intervals_(shape.slots()) {}

  void hit(std::span<const uint32_t> slots) override {
    for (const uint32_t slot : slots) intervals_[slot] = kNear;
  }

  void fill(uint32_t slot) override { intervals_[slot] = kLong; }

  // The whole set ages until some line is distant, and the lowest such way goes.
  uint32_t victim(uint32_t set) override {
    const std::span intervals(&intervals_[set * ways_], ways_);
    const auto furthest = std::max_element(intervals.begin(), intervals.end());
    const uint8_t ageing = kDistant - *furthest;
    for (uint8_t& interval : intervals) interval += ageing;
    return furthest - intervals.begin();
  }

 private:
  static constexpr uint8_t kNear = 0;
  static constexpr uint8_t kLong = 2;
  static constexpr uint8_t kDistant = 3;

  uint32_t ways_;
  std::vector<uint8_t> intervals_;  // of each slot
};

}  // namespace

std::unique_ptr<ReplacementPolicy> make_srrip(CacheShape shape) {
  return std::make_unique<Srrip>(shape);
}

}  // namespace texsim::board
