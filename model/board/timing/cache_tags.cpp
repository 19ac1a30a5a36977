#include "texsim/board/timing/cache_tags.hpp"

#include <algorithm>
#include <new>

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

void CacheTags::look_up(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
                        std::vector<Miss>& misses) {
  uint64_t* const last_use = last_use_.get() + numbering.first;
  const uint32_t shift = numbering.shift;
  const SampleWork work = samples;
  uint64_t clock = clock_;
  uint64_t footprints = 0;
  uint64_t hits = 0;
  for (uint32_t fragment = 0; fragment < fragments; ++fragment) {
    const uint32_t count = work.footprint_counts[fragment];
    footprints += count;
    for (uint32_t index = 0; index < count; ++index) {
      const datapath::Footprint footprint = work.footprint(fragment, index);
      const uint32_t a = footprint[0] >> shift;
      const uint32_t b = footprint[1] >> shift;
      const uint32_t c = footprint[2] >> shift;
      const uint32_t d = footprint[3] >> shift;
      if (last_use[a] == 0 || last_use[b] == 0 || last_use[c] == 0 || last_use[d] == 0) {
        clock_ = clock;
        look_up_one_by_one(footprint, fragment, numbering, misses);
        clock = clock_;
        continue;
      }
      // Stored last to first, so that a line named twice keeps the time of its one lookup.
      last_use[d] = clock + 3;
      last_use[c] = clock + 2;
      last_use[b] = clock + 1;
      last_use[a] = clock;
      clock += 4;
      hits += 1 + (b != a) + ((c != a) & (c != b)) + ((d != a) & (d != b) & (d != c));
    }
  }
  clock_ = clock;
  counters_.footprints += footprints;
  counters_.lookups += hits;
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
    ++counters_.lookups;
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
