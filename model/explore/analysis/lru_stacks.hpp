#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "texsim/board/timing/cache/set_index.hpp"
#include "texsim/explore/analysis/line_table.hpp"

namespace texsim::explore {

using board::CacheShape;

struct Lookup {
  uint32_t line = 0;
  uint32_t key = 0;     // from board::SetIndex
  uint32_t sample = 0;  // that made it
};

// Exact LRU misses of many cache shapes from one pass over the line numbers (Mattson's stack
// algorithm). Shapes with the same number of sets share their stacks.
class LruStacks {
 public:
  explicit LruStacks(std::span<const CacheShape> shapes);

  void look_up(std::span<const Lookup> lookups);
  void invalidate(uint32_t line);

  // In these, `shape` must be one of those given to the constructor.
  uint64_t misses(CacheShape shape) const;
  // Calls visit(lookup) for each of the latest lookups that missed, in order.
  template <class Visit>
  void for_each_miss(CacheShape shape, Visit&& visit) const {
    const Level& level = level_of(shape);
    for (size_t i = 0; i < level.below_top; ++i) {
      if (level.depths[i] >= shape.ways) visit(level.lookups[i]);
    }
  }

 private:
  // The stacks of every set, for one number of sets.
  struct Level {
    uint32_t sets = 0;
    uint32_t depth = 0;
    bool refines_previous = false;   // its sets split those of the level before
    std::vector<uint32_t> stacks;    // most recent first
    std::vector<uint64_t> found_at;  // by depth, from 1; the last counts lines that were not found
    // The first `below_top` are those of the latest lookups that were not on top.
    std::vector<Lookup> lookups = {};
    std::vector<uint32_t> depths = {};
    size_t below_top = 0;

    uint32_t* stack_of(uint32_t key);
    uint32_t move_to_top(Lookup lookup);
  };

  const Level& level_of(CacheShape shape) const;

  std::vector<Level> levels_;
  LineTable<std::optional<uint32_t>> keys_;  // of lines looked up since their last invalidation
};

}  // namespace texsim::explore
