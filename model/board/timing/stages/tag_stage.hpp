#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/cache_router.hpp"
#include "texsim/board/timing/cache/cache_tags.hpp"
#include "texsim/board/timing/memory/texture_port.hpp"
#include "texsim/board/timing/stages/batch_plan.hpp"
#include "texsim/board/timing/stages/data_stage.hpp"
#include "texsim/board/timing/stages/front_end.hpp"

namespace texsim::board::stage {

// Checks each group's tags ahead of the data stage, and asks memory for the lines that miss. The
// TMUs move in step.
class TagStage final : public FragmentPipeline {
 public:
  TagStage(const config::BoardConfig& board, TexturePort& textures, DataStage& data,
           Counters& counters);

  // Finds a batch's misses. Its fragments must then all be sent, in order.
  void load(const FragmentWork& work, const BatchPlan& plan);
  void invalidate(const UploadWork& row);

  // The memory reads of the batch that was loaded last.
  std::span<const Miss> misses(uint32_t tmu) const { return tmus_[tmu].misses; }

  void starve_until(Cycle cycle, Cause cause) override { data_.starve_until(cycle, cause); }
  Cycle hold_until(Cycle cycle) override { return free_ = std::max(free_, cycle); }
  void pause(uint32_t cycles) override { starve_until(free_ += cycles, Cause::kRaster); }
  void send(uint32_t fragments) override;

 private:
  struct Tmu {
    std::vector<Miss> misses;
    size_t next_miss = 0;
    Bytes read_bytes;
  };

  void find_misses(const FragmentWork& work, uint32_t tmu);
  Bytes footprint_bytes(const SampleWork& samples) const;
  void find_next_missing();
  void tag_hits(uint32_t count);
  void tag_missing_group();
  Cycle ask_for_lines(uint32_t tmu, Cycle begun);

  CacheLines lines_;
  CacheRouter router_;
  config::BoardConfig::Memory memory_;
  TexturePort& textures_;
  DataStage& data_;
  PrefetchFifo& fifo_;
  Counters& counters_;
  std::vector<CacheTags> caches_;
  std::vector<Tmu> tmus_;
  Cycle free_ = 0;  // the stage can take another group

  const FragmentWork* work_ = nullptr;
  const BatchPlan* plan_ = nullptr;
  uint32_t sent_ = 0;      // fragments
  uint32_t position_ = 0;  // these two are groups of the batch
  uint32_t next_missing_ = 0;
};

}  // namespace texsim::board::stage
