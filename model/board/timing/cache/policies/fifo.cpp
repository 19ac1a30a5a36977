#include <algorithm>
#include <vector>

#include "texsim/board/timing/cache/replacement_policy.hpp"

namespace texsim::board {
namespace {

// Replaces the line that was filled first.
class Fifo final : public ReplacementPolicy {
 public:
  explicit Fifo(CacheShape shape) : ways_(shape.ways), filled_(shape.slots()) {}

  void hit(std::span<const uint32_t> /*slots*/) override {}

  void fill(uint32_t slot) override { filled_[slot] = ++clock_; }

  uint32_t victim(uint32_t set) override {
    const uint64_t* first = &filled_[set * ways_];
    return std::min_element(first, first + ways_) - first;
  }

 private:
  uint32_t ways_;
  std::vector<uint64_t> filled_;  // of each slot
  uint64_t clock_ = 0;
};

}  // namespace

std::unique_ptr<ReplacementPolicy> make_fifo(CacheShape shape) {
  return std::make_unique<Fifo>(shape);
}

}  // namespace texsim::board
