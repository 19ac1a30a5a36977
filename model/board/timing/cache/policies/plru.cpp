#include <vector>

#include "texsim/board/timing/cache/replacement_policy.hpp"

namespace texsim::board {
namespace {

// Pseudo-LRU. Each set has a binary tree with the ways as its leaves, and each node points to its
// half that was used less lately. Node 1 is the root, and the children of n are 2n and 2n + 1.
//
//            1
//        2       3
//      4   5   6   7      way = leaf - ways
class Plru final : public ReplacementPolicy {
 public:
  explicit Plru(CacheShape shape) : ways_(shape.ways), points_right_(shape.slots()) {}

  void hit(std::span<const uint32_t> slots) override {
    for (const uint32_t slot : slots) point_away_from(slot);
  }

  void fill(uint32_t slot) override { point_away_from(slot); }

  uint32_t victim(uint32_t set) override {
    const uint8_t* tree = &points_right_[set * ways_];
    uint32_t node = 1;
    while (node < ways_) node = 2 * node + tree[node];
    return node - ways_;
  }

 private:
  void point_away_from(uint32_t slot) {
    const uint32_t way = slot & (ways_ - 1);
    uint8_t* tree = &points_right_[slot - way];
    for (uint32_t node = ways_ + way; node > 1; node /= 2) tree[node / 2] = node % 2 == 0 ? 1 : 0;
  }

  uint32_t ways_;  // a power of two
  std::vector<uint8_t> points_right_;
};

}  // namespace

std::unique_ptr<ReplacementPolicy> make_plru(CacheShape shape) {
  return std::make_unique<Plru>(shape);
}

}  // namespace texsim::board
