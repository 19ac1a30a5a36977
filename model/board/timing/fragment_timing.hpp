#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/timing/cache_lines.hpp"
#include "texsim/board/timing/cache_tags.hpp"
#include "texsim/board/timing/memory_port.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board {

// The fragment pipeline: a tag stage that runs ahead and asks for lines, the prefetch FIFO, and a
// data stage that filters and hands on to the back end. The TMUs move in step.
class FragmentTiming {
 public:
  FragmentTiming(const config::BoardConfig& board, MemoryPort& memory, Counters& counters);

  // Checks a batch's tags. Its fragments must then all be run, in order.
  void load(const FragmentWork& work);
  void run(uint32_t fragments);

  // The cycle at which the tag stage can take another fragment.
  Cycle front_free() const { return tagged_; }
  void hold_front_until(Cycle cycle) { tagged_ = std::max(tagged_, cycle); }

  void invalidate(const UploadWork& row);

  // The memory reads of the batch that was loaded last.
  std::span<const Miss> misses(uint32_t tmu) const { return tmus_[tmu].misses; }

 private:
  struct Tmu {
    CacheTags tags;
    std::vector<Miss> misses;
    size_t next_miss = 0;
    std::vector<Cycle> slot_free;  // of each entry of the miss queue
    size_t next_slot = 0;
  };

  void price_fragments(const FragmentWork& work);
  uint32_t next_missing_fragment() const;
  void run_hits(uint32_t end);
  void run_fragment();
  Cycle fifo_slot_free() const { return retired_[(count_ - 1 - depth_) & (retired_.size() - 1)]; }

  CacheLines lines_;
  uint32_t depth_;
  uint32_t miss_cycles_;
  uint32_t interleaved_bytes_;  // of each read; 0 when a read fills a line
  config::BoardConfig::BackEnd back_end_;
  MemoryPort& memory_;
  Counters& counters_;
  Timeline timeline_;
  std::vector<Tmu> tmus_;

  // When each of the latest fragments left the data stage: a ring, indexed by count_.
  std::vector<Cycle> retired_;
  uint64_t count_ = 0;
  Cycle tagged_ = 0;
  uint32_t blend_percent_owed_ = 0;

  const FragmentWork* work_ = nullptr;
  uint32_t position_ = 0;
  uint32_t next_missing_ = 0;
  std::vector<uint16_t> tag_cycles_;   // of each fragment, when it hits
  std::vector<uint16_t> data_cycles_;  // the same, or the back end's if that is slower
  bool back_end_keeps_up_ = true;
  Cycle time_ = 0;  // of the back end, while fragments run
};

}  // namespace texsim::board
