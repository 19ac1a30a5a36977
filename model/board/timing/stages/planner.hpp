#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/cache_banks.hpp"
#include "texsim/board/timing/stages/back_end.hpp"
#include "texsim/board/timing/stages/batch_plan.hpp"

namespace texsim::board::stage {

// The plans of consecutive batches, and the arrays that they point into.
struct Plans {
  std::vector<BatchPlan> batches;
  std::vector<uint16_t> arrays;
};

// Makes each batch's plan. No time enters into that, so it can run ahead of the timing model.
class Planner {
 public:
  explicit Planner(const config::BoardConfig& board)
      : board_(board), banks_(board), back_end_(board) {}

  static bool plans_alike(const config::BoardConfig& a, const config::BoardConfig& b);

  // The plan lasts until the next call.
  BatchPlan plan(const FragmentWork& work);
  void plan(const WorkChunk& chunk, Plans& plans);

 private:
  using Cycles = std::span<uint16_t>;

  BatchPlan plan_in_room(const FragmentWork& work);
  Cycles take_room(size_t count);
  Cycles copy_of(std::span<const uint16_t> cycles);
  std::span<const uint16_t> one_cycle_each(uint32_t groups);
  void form_groups(const FragmentWork& work, BatchPlan& plan);
  void price_tags(const FragmentWork& work, BatchPlan& plan);
  void price_data(const FragmentWork& work, BatchPlan& plan);
  void price_back_end(const FragmentWork& work, BatchPlan& plan);
  uint32_t edge_cycles(uint32_t groups, uint32_t fragments);

  config::BoardConfig board_;
  CacheBanks banks_;
  BackEndPace back_end_;
  uint32_t lanes_ = 1;  // the places in a group
  uint32_t edge_remainder_ = 0;

  uint16_t* room_ = nullptr;  // where the next array goes
  std::vector<uint16_t> own_room_;
  std::vector<uint16_t> read_cycles_;  // of each fragment
  std::vector<uint16_t> zeros_;        // stands for the groups where each fragment reads alone
};

}  // namespace texsim::board::stage
