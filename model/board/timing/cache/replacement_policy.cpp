#include "texsim/board/timing/cache/replacement_policy.hpp"

#include <array>

namespace texsim::board {

std::unique_ptr<ReplacementPolicy> make_policy(config::CachePolicy policy, CacheShape shape) {
  constexpr std::array kMakers = {
#define TEXSIM_POLICY(enumerator, name) make_##name,
#include "texsim/config/cache_policies.inc"
#undef TEXSIM_POLICY
  };
  return kMakers.at(static_cast<size_t>(policy))(shape);
}

}  // namespace texsim::board
