#include "texsim/board/timing/cache/replacement_policy.hpp"

namespace texsim::board {
namespace {

// Takes the way from a 16-bit xorshift generator, which steps once for each eviction.
class Random final : public ReplacementPolicy {
 public:
  explicit Random(CacheShape shape) : ways_(shape.ways) {}

  void hit(std::span<const uint32_t> /*slots*/) override {}

  void fill(uint32_t /*slot*/) override {}

  uint32_t victim(uint32_t /*set*/) override {
    state_ ^= state_ << 7;
    state_ ^= state_ >> 9;
    state_ ^= state_ << 8;
    return state_ % ways_;
  }

 private:
  uint32_t ways_;
  uint16_t state_ = 1;
};

}  // namespace

std::unique_ptr<ReplacementPolicy> make_random(CacheShape shape) {
  return std::make_unique<Random>(shape);
}

}  // namespace texsim::board
