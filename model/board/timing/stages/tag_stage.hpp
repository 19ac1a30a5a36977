#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/cache_tags.hpp"
#include "texsim/board/timing/memory/texture_port.hpp"
#include "texsim/board/timing/stages/batch_plan.hpp"
#include "texsim/board/timing/stages/data_stage.hpp"
#include "texsim/board/timing/stages/front_end.hpp"

namespace texsim::board::stage {

// Times each group's tag check, ahead of the data stage, and asks memory for the lines that miss.
// The TMUs move in step.
class TagStage final : public FragmentPipeline {
 public:
  TagStage(const config::BoardConfig& board, TexturePort& textures, DataStage& data);

  using Misses = std::array<std::span<const Miss>, kMaxTmus>;

  // A batch's fragments must then all be sent, in order.
  void load(const FragmentWork& work, const BatchPlan& plan, const Misses& misses);

  // The memory reads of the batch that was loaded last.
  std::span<const Miss> misses(uint32_t tmu) const { return tmus_[tmu].misses; }

  void starve_until(Cycle cycle, Cause cause) override { data_.starve_until(cycle, cause); }
  Cycle hold_until(Cycle cycle) override { return free_ = std::max(free_, cycle); }
  void pause(uint32_t cycles) override { starve_until(free_ += cycles, Cause::kRaster); }
  void send(uint32_t fragments) override;

 private:
  struct Tmu {
    std::span<const Miss> misses;
    size_t next_miss = 0;
    Bytes read_bytes;

    // Of the group that is in the stage.
    size_t end_miss = 0;
    uint32_t footprints = 0;   // that it has yet to finish
    uint32_t next_corner = 0;  // after its latest miss, counting through the footprints
    std::vector<MissQueue::Entry*> entries;  // of the misses that have one, in order
    size_t submitted = 0;                    // how many of those
    Cycle asking = 0;                        // it can ask for its next line

    size_t unsubmitted() const { return end_miss - next_miss; }
    size_t queued() const { return entries.size() - submitted; }
  };

  Bytes read_bytes(const SampleWork& samples) const;
  void find_next_missing();
  void tag_hits(uint32_t count);
  void tag_missing_group();
  void ask_for_lines(size_t count);
  std::optional<Cycle> next_read_at(uint32_t tmu);
  void queue_miss(uint32_t tmu);
  uint32_t pass_to_next_miss(uint32_t tmu);

  CacheLines lines_;
  config::BoardConfig::Memory memory_;
  uint32_t miss_queue_;
  TexturePort& textures_;
  DataStage& data_;
  PrefetchFifo& fifo_;
  std::vector<Tmu> tmus_;
  Cycle free_ = 0;    // the stage can take another group
  Cycle tagged_ = 0;  // every TMU that missed has checked its tags

  const FragmentWork* work_ = nullptr;
  const BatchPlan* plan_ = nullptr;
  uint32_t sent_ = 0;      // fragments
  uint32_t position_ = 0;  // these two are groups of the batch
  uint32_t next_missing_ = 0;
  bool takes_footprints_in_turn_;  // and not all of a group's misses first
};

}  // namespace texsim::board::stage
