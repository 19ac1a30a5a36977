#pragma once

#include <cstdint>

namespace texsim::datapath {

// In GL's order, which makes bit 0 "less", bit 1 "equal" and bit 2 "greater".
enum class Compare : uint32_t {
  kNever,
  kLess,
  kEqual,
  kLessOrEqual,
  kGreater,
  kNotEqual,
  kGreaterOrEqual,
  kAlways
};

constexpr bool passes(Compare compare, uint32_t incoming, uint32_t reference) {
  const uint32_t outcome = incoming < reference ? 1 : (incoming == reference ? 2 : 4);
  return (static_cast<uint32_t>(compare) & outcome) != 0;
}

}  // namespace texsim::datapath
