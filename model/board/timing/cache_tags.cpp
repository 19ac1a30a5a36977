#include "texsim/board/timing/cache_tags.hpp"

#include <algorithm>
#include <new>
#include <utility>

namespace texsim::board {

CacheTags::CacheTags(const config::BoardConfig& board, uint32_t line_count, Counters::Tmu& counters)
    : policy_(board.cache.policy),
      one_read_per_footprint_(board.memory.interleaved),
      way_count_(board.cache.ways),
      sets_(board.cache.size / (board.cache.ways * board.cache.line)),
      counters_(counters),
      ways_(size_t{sets_} * way_count_),
      last_use_(static_cast<uint64_t*>(std::calloc(line_count, sizeof(uint64_t)))) {
  if (!last_use_) throw std::bad_alloc();
}

// A fragment that names the same lines as one that has just hit will hit too, and will leave them
// in the same order of use. Most fragments do, and only need counting.
void CacheTags::look_up(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
                        std::vector<Miss>& misses) {
  survey_.take(samples, fragments, numbering.shift);
  counters_.footprints += survey_.footprints();
  counters_.lookups += survey_.lookups();
  const std::span<const uint32_t> runs = survey_.run_starts();
  for (size_t run = 0; run + 1 < runs.size(); ++run) {
    uint32_t fragment = runs[run];
    while (!look_up_fragment(samples, fragment, numbering, misses) && ++fragment < runs[run + 1]) {
    }
  }
}

inline bool CacheTags::look_up_fragment(const SampleWork& samples, uint32_t fragment,
                                        LineNumbering numbering, std::vector<Miss>& misses) {
  bool all_hit = true;
  for (uint32_t index = 0; index < samples.footprint_counts[fragment]; ++index) {
    const datapath::Footprint footprint = samples.footprint(fragment, index);
    uint64_t& a = last_use_[numbering.line_of(footprint[0])];
    uint64_t& b = last_use_[numbering.line_of(footprint[1])];
    uint64_t& c = last_use_[numbering.line_of(footprint[2])];
    uint64_t& d = last_use_[numbering.line_of(footprint[3])];
    if (a == 0 || b == 0 || c == 0 || d == 0) {
      look_up_one_by_one(footprint, fragment, numbering, misses);
      all_hit = false;
      continue;
    }
    // Stored last to first, so that a line named twice keeps the time of its one lookup.
    const uint64_t now = std::exchange(clock_, clock_ + 4);
    d = now + 3;
    c = now + 2;
    b = now + 1;
    a = now;
  }
  return all_hit;
}

void CacheTags::invalidate(uint32_t line) {
  if (last_use_[line] == 0) return;
  last_use_[line] = 0;
  ++counters_.invalidations;
  Way* set = set_of(line);
  std::find_if(set, set + way_count_, [&](const Way& way) { return way.line == line; })->line =
      kEmpty;
}

void CacheTags::look_up_one_by_one(const datapath::Footprint& footprint, uint32_t fragment,
                                   LineNumbering numbering, std::vector<Miss>& misses) {
  if (one_read_per_footprint_) misses.push_back({fragment, footprint[0]});
  CacheLines::for_each_line(footprint, numbering, [&](uint32_t line) {
    if (last_use_[line] == 0) {
      ++counters_.misses;
      if (!one_read_per_footprint_) misses.push_back({fragment, numbering.address_of(line)});
      if (sets_ == 0) return;
      fill(line);
    }
    last_use_[line] = clock_++;
  });
}

void CacheTags::fill(uint32_t line) {
  Way& way = victim(set_of(line));
  if (way.line != kEmpty) last_use_[way.line] = 0;
  way = {line, clock_};
}

CacheTags::Way& CacheTags::victim(Way* set) {
  Way* const end = set + way_count_;
  Way* const empty = std::find_if(set, end, [](const Way& way) { return way.line == kEmpty; });
  if (empty != end) return *empty;
  switch (policy_) {
    case config::CachePolicy::kLru:
      return *std::min_element(set, end, [this](const Way& a, const Way& b) {
        return last_use_[a.line] < last_use_[b.line];
      });
    case config::CachePolicy::kFifo:
      return *std::min_element(set, end,
                               [](const Way& a, const Way& b) { return a.filled < b.filled; });
    case config::CachePolicy::kRandom: break;
  }
  // A 16-bit xorshift, stepped once for each eviction.
  random_ ^= random_ << 7;
  random_ ^= random_ >> 9;
  random_ ^= random_ << 8;
  return set[random_ % way_count_];
}

}  // namespace texsim::board
