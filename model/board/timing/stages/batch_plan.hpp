#pragma once

#include <cstdint>
#include <span>

#include "texsim/board/timing/timeline.hpp"

namespace texsim::board::stage {

// A batch's fragments in groups, and what each group costs in each stage when nothing stalls it.
// Each pipeline draws fixed columns, so a group at the edge of a span has empty places.
struct BatchPlan {
  uint32_t groups() const { return tag_cycles.size(); }
  // The fragment after the last is in the group after the last.
  uint32_t group_of(uint32_t fragment) const {
    return groups_of_fragments == nullptr ? fragment : groups_of_fragments[fragment];
  }
  uint32_t first_of(uint32_t group) const {
    return first_fragments == nullptr ? group : first_fragments[group];
  }

  // With the data stage, in every group.
  bool back_end_keeps_up() const { return waiting == 0; }
  bool takes_a_cycle_a_group() const { return filtering + conflicts + waiting == 0; }

  void book(Timeline& timeline) const {
    timeline.book(groups() - edges, Cause::kFill);
    timeline.book(edges, Cause::kEdge);
    timeline.book(filtering, Cause::kFilter);
    timeline.book(conflicts, Cause::kBankConflict);
    timeline.book(waiting, Cause::kBackEnd);
  }

  // A stage is never faster than the one before it.
  std::span<const uint16_t> tag_cycles;
  std::span<const uint16_t> data_cycles;
  std::span<const uint16_t> back_end_cycles;
  // Both are null when a group is one fragment.
  const uint16_t* groups_of_fragments = nullptr;
  const uint16_t* first_fragments = nullptr;

  uint32_t edges = 0;  // the empty places, as whole cycles
  // What each stage adds to the whole batch.
  uint32_t filtering = 0;
  uint32_t conflicts = 0;
  uint32_t waiting = 0;
};

}  // namespace texsim::board::stage
