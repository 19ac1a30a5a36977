#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "texsim/board/timing/batch_survey.hpp"
#include "texsim/board/timing/cache_lines.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

struct Miss {
  uint32_t fragment = 0;
  uint32_t address = 0;  // in memory
};

// Which lines one TMU's cache holds. That depends on the order of lookups and not on their time,
// because tags are checked ahead of the data.
class CacheTags {
 public:
  CacheTags(const config::BoardConfig& board, uint32_t line_count, Counters::Tmu& counters);

  // Looks up every footprint of a batch and appends its misses, in order.
  void look_up(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
               std::vector<Miss>& misses);
  void invalidate(uint32_t line);

 private:
  static constexpr uint32_t kEmpty = ~0U;

  struct Way {
    uint32_t line = kEmpty;
    uint64_t filled = 0;
  };
  struct Free {
    void operator()(uint64_t* memory) const { std::free(memory); }
  };

  // True if every lookup hit.
  bool look_up_fragment(const SampleWork& samples, uint32_t fragment, LineNumbering numbering,
                        std::vector<Miss>& misses);
  void look_up_one_by_one(const datapath::Footprint& footprint, uint32_t fragment,
                          LineNumbering numbering, std::vector<Miss>& misses);
  void fill(uint32_t line);
  Way* set_of(uint32_t line) { return &ways_[size_t{line % sets_} * way_count_]; }
  Way& victim(Way* set);

  config::CachePolicy policy_;
  bool one_read_per_footprint_;
  uint32_t way_count_;
  uint32_t sets_;
  Counters::Tmu& counters_;
  std::vector<Way> ways_;
  // For every line of memory, when it was last used, or 0 if it is not held. A hit then costs the
  // same at any associativity. From calloc, so that the pages of unused memory stay unmapped.
  std::unique_ptr<uint64_t[], Free> last_use_;
  uint64_t clock_ = 1;
  uint16_t random_ = 1;
  BatchSurvey survey_;
};

}  // namespace texsim::board
