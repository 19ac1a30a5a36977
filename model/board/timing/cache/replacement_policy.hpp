#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "texsim/config/board_config.hpp"

namespace texsim::board {

struct CacheShape {
  uint32_t sets = 1;
  uint32_t ways = 1;

  uint32_t slots() const { return sets * ways; }
};

// Chooses which line of a full set a miss replaces. Way `w` of set `s` is slot `s * ways + w`.
//
// To add one, write make_NAME() in a file of policies/, and list NAME in config/cache_policies.inc.
class ReplacementPolicy {
 public:
  virtual ~ReplacementPolicy() = default;

  // Lookups found their lines in these slots, in this order. A fragment that hits the same lines as
  // the one before it is left out.
  virtual void hit(std::span<const uint32_t> slots) = 0;
  // A missing line was put in this slot.
  virtual void fill(uint32_t slot) = 0;
  // The way to replace. It is asked only of a set with no empty way.
  virtual uint32_t victim(uint32_t set) = 0;
};

#define TEXSIM_POLICY(enumerator, name) \
  std::unique_ptr<ReplacementPolicy> make_##name(CacheShape shape);
#include "texsim/config/cache_policies.inc"
#undef TEXSIM_POLICY

std::unique_ptr<ReplacementPolicy> make_policy(config::CachePolicy policy, CacheShape shape);

}  // namespace texsim::board
