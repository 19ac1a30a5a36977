#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <vector>

#include "texsim/board/timing/cache/batch_survey.hpp"
#include "texsim/board/timing/cache/cache_lines.hpp"
#include "texsim/board/timing/cache/replacement_policy.hpp"
#include "texsim/board/timing/cache/set_index.hpp"
#include "texsim/board/timing/counters.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

struct Miss {
  uint32_t fragment = 0;
  uint32_t address = 0;  // in memory
};

// Which lines one cache holds. That depends on the order of lookups and not on their time, because
// tags are checked ahead of the data.
class CacheTags {
 public:
  CacheTags(const config::BoardConfig& board, uint32_t line_count, Counters::Tmu& counters);

  // Looks up every footprint of a batch and appends its misses, in order.
  void look_up(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
               std::vector<Miss>& misses);
  void invalidate(uint32_t line);
  // A paired pipeline's cache serves whichever texture the draw gives it.
  void count_in(Counters::Tmu& counters) { counters_ = &counters; }

 private:
  static constexpr uint32_t kNoLine = ~0U;
  static constexpr uint32_t kNotHeld = 0;

  struct Free {
    void operator()(uint32_t* memory) const { std::free(memory); }
  };

  struct Batch {
    const SampleWork& samples;
    LineNumbering numbering;
    std::vector<Miss>& misses;
  };

  void read_every_footprint(const SampleWork& samples, uint32_t fragments,
                            std::vector<Miss>& misses);
  // Makes the survey's lookups from this one on. Returns the first that would miss, or the end.
  size_t take_hits(size_t next);
  // True if they all hit.
  bool look_up_lines(const Batch& batch, uint32_t fragment, std::span<const uint32_t> lines);
  void fill(uint32_t line, uint32_t set);
  void report_hits();

  CacheShape shape_;
  SetIndex index_;
  bool one_read_per_footprint_;
  Counters::Tmu* counters_;
  std::unique_ptr<ReplacementPolicy> policy_;
  std::vector<uint32_t> line_in_;  // of each slot
  // For every line of memory, its slot plus one. A hit then costs the same at any associativity.
  // From calloc, so that the pages of unused memory stay unmapped.
  std::unique_ptr<uint32_t[], Free> held_in_;
  std::vector<uint32_t> hits_;  // the first hit_count_ are slots that the policy has yet to hear of
  size_t hit_count_ = 0;
  BatchSurvey survey_;
};

}  // namespace texsim::board
