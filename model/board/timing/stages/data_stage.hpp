#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "texsim/board/timing/cache/cache_banks.hpp"
#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/stages/miss_queue.hpp"
#include "texsim/board/timing/stages/prefetch_fifo.hpp"
#include "texsim/board/timing/stages/span_buffer.hpp"
#include "texsim/board/timing/timeline.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board::stage {

// Stores the lines that come from memory, reads and filters each group's texels, and hands them to
// the back end. It is the end of the pipeline, so it moves the timeline.
//
// It runs only when the tag stage needs one of its times. So whenever it waits for memory, the tag
// stage has already made every request that it could make in the meantime.
class DataStage {
 public:
  // `spans` is null when the framebuffer is ideal.
  DataStage(const config::BoardConfig& board, Arbiter& memory, SpanBuffer* spans,
            Timeline& timeline, Counters& counters);

  PrefetchFifo& fifo() { return fifo_; }

  // Each runs until the tag stage can go on.
  void make_room_in_fifo() {
    if (fifo_.room() == 0) retire_before(fifo_.retired + 1);
  }
  MissQueue::Entry& make_room_for_miss(uint32_t tmu);
  // Runs every group that has been tagged.
  void catch_up();
  // Runs those that leave before this cycle. True if none is left.
  bool run_before(Cycle cycle);

  // With no framebuffer traffic and every miss answered at once, nothing can stall a group that
  // hits. Both stages can then take such groups in one loop, which is twice as fast. Returns when
  // the tag stage is free again.
  bool can_run_in_step() const { return spans_ == nullptr && !memory_.contested(); }
  Cycle run_in_step(Cycle tags_free, const BatchPlan& plan, size_t first, size_t count);

  // Once the groups that have been tagged are through, the stage has no more before this cycle.
  void starve_until(Cycle cycle, Cause cause);

 private:
  struct Tmu {
    MissQueue misses;
    Cycle filled = 0;  // when it stored its latest line
  };
  struct Starvation {
    uint64_t before_group;
    Cycle until;
    Cause cause;
  };

  bool has_kept_pace();
  Cycle keep_pace(Cycle tags_free, size_t count);
  void retire_before(uint64_t end);
  uint64_t next_pause() const;
  void take_pauses();
  void retire_hits(uint64_t end);
  void retire_missing_group();
  MissQueue::Entry& fill_oldest(Tmu& tmu);

  CacheBanks banks_;
  Cycle filter_groups_;
  Arbiter& memory_;
  SpanBuffer* spans_;
  Timeline& timeline_;
  Counters& counters_;
  PrefetchFifo fifo_;
  std::vector<Tmu> tmus_;
  std::deque<Starvation> starvations_;
  Cycle texels_ready_ = 0;  // when every TMU that missed has stored its lines and read its texels
};

}  // namespace texsim::board::stage
