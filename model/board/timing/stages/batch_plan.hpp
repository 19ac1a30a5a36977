#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/cache/cache_banks.hpp"
#include "texsim/board/timing/stages/back_end.hpp"
#include "texsim/board/timing/timeline.hpp"

namespace texsim::board::stage {

// Puts a batch's fragments in groups, and finds what each group costs in each stage when nothing
// stalls it. Each pipeline draws fixed columns, so a group at the edge of a span has empty places.
class BatchPlan {
 public:
  explicit BatchPlan(const config::BoardConfig& board) : board_(board), banks_(board) {}

  // Also books those cycles on the timeline.
  void take(const FragmentWork& work, BackEnd& back_end, Timeline& timeline);

  uint32_t groups() const { return tag_cycles.size(); }
  // The fragment after the last is in the group after the last.
  uint32_t group_of(uint32_t fragment) const {
    return lanes_ == 1 ? fragment : group_of_[fragment];
  }
  uint32_t first_of(uint32_t group) const { return lanes_ == 1 ? group : first_of_[group]; }

  // A stage is never faster than the one before it.
  std::vector<uint16_t> tag_cycles;
  std::vector<uint16_t> data_cycles;
  std::vector<uint16_t> back_end_cycles;
  bool back_end_keeps_up = false;  // with the data stage, in every group

 private:
  uint32_t form_groups(const FragmentWork& work);
  void price_tags(const FragmentWork& work, uint32_t groups);
  void price_data(const SampleWork& samples, uint32_t fragments);
  void price_back_end(const FragmentWork& work, BackEnd& back_end);
  template <class Cycles>
  void raise_groups(std::vector<uint16_t>& cycles, std::span<const Cycles> of_fragments) const;
  uint32_t edge_cycles(uint32_t fragments);

  config::BoardConfig board_;
  CacheBanks banks_;
  uint32_t lanes_ = 1;  // the places in a group
  std::vector<uint16_t> group_of_;
  std::vector<uint16_t> first_of_;
  std::vector<uint16_t> read_cycles_;  // of each fragment
  uint32_t edge_remainder_ = 0;
};

}  // namespace texsim::board::stage
