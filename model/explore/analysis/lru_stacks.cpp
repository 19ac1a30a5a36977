#include "texsim/explore/analysis/lru_stacks.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

namespace texsim::explore {
namespace {

// An empty way. An invalidated line leaves one, since the lines below it must keep their depths.
constexpr uint32_t kHole = UINT32_MAX;

}  // namespace

LruStacks::LruStacks(std::span<const CacheShape> shapes) {
  std::map<uint32_t, uint32_t> depth_by_sets;
  for (const CacheShape& shape : shapes) {
    depth_by_sets[shape.sets] = std::max(depth_by_sets[shape.sets], shape.ways);
  }
  for (const auto& [sets, depth] : depth_by_sets) {
    levels_.push_back({.sets = sets,
                       .depth = depth,
                       .refines_previous = !levels_.empty() && sets % levels_.back().sets == 0,
                       .stacks = std::vector<uint32_t>(size_t{sets} * depth, kHole),
                       .found_at = std::vector<uint64_t>(depth + 1)});
  }
}

inline uint32_t* LruStacks::Level::stack_of(uint32_t key) {
  return &stacks[size_t{board::SetIndex::set(key, sets)} * depth];
}

// Returns the depth at which the line was. Lines move down only as far as the first hole: caches
// that reach that deep fill their empty way, and so evict nothing.
inline uint32_t LruStacks::Level::move_to_top(Lookup lookup) {
  const uint32_t line = lookup.line;
  uint32_t* const stack = stack_of(lookup.key);
  uint32_t carried = line;
  for (uint32_t at = 0; at < depth; ++at) {
    std::swap(carried, stack[at]);
    if (carried == line) return at;
    if (carried == kHole) {
      uint32_t* const old = std::find(stack + at + 1, stack + depth, line);
      if (old != stack + depth) *old = kHole;
      return static_cast<uint32_t>(old - stack);
    }
  }
  return depth;
}

// A line on top of its stack is also on top in every finer division of the sets, so each level
// passes on only its other lookups. That removes most of the work.
void LruStacks::look_up(std::span<const Lookup> lookups) {
  std::span<const Lookup> input;
  for (Level& level : levels_) {
    if (!level.refines_previous) input = lookups;
    level.lookups.resize(std::max(level.lookups.size(), input.size()));
    level.depths.resize(level.lookups.size());
    size_t kept = 0;
    for (const Lookup lookup : input) {
      const uint32_t depth = level.move_to_top(lookup);
      if (depth == 0) continue;
      ++level.found_at[depth];
      level.lookups[kept] = lookup;
      level.depths[kept++] = depth;
    }
    level.below_top = kept;
    input = {level.lookups.data(), kept};
  }
  // A line that is new to the stacks is not on top at any level.
  for (const Lookup lookup : input) keys_[lookup.line] = lookup.key;
}

void LruStacks::invalidate(uint32_t line) {
  const std::optional<uint32_t> key = keys_.take(line);
  if (!key) return;
  for (Level& level : levels_) {
    uint32_t* const stack = level.stack_of(*key);
    std::replace(stack, stack + level.depth, line, kHole);
  }
}

uint64_t LruStacks::misses(CacheShape shape) const {
  const std::vector<uint64_t>& found_at = level_of(shape).found_at;
  return std::accumulate(found_at.begin() + shape.ways, found_at.end(), uint64_t{0});
}

const LruStacks::Level& LruStacks::level_of(CacheShape shape) const {
  for (const Level& level : levels_) {
    if (level.sets == shape.sets && level.depth >= shape.ways) return level;
  }
  throw std::logic_error("no stack was kept for this cache shape");
}

}  // namespace texsim::explore
