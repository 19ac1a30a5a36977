#pragma once

#include <cstdint>

#include "texsim/board/timing/cache/replacement_policy.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

inline CacheShape shape_of(const config::BoardConfig::Cache& cache) {
  return {cache.size / (cache.ways * cache.line), cache.ways};
}

// Says which set a line falls in. The timing model and every analysis ask it.
class SetIndex {
 public:
  static uint32_t set(uint32_t line, uint32_t sets) {
    const bool power_of_two = (sets & (sets - 1)) == 0;
    return power_of_two ? line & (sets - 1) : line % sets;
  }
};

}  // namespace texsim::board
