#include "texsim/board/timing/cache/cache_tags.hpp"

#include <algorithm>
#include <new>
#include <utility>

namespace texsim::board {

CacheTags::CacheTags(const config::BoardConfig& board, uint32_t line_count, Counters::Tmu& counters)
    : shape_(shape_of(board.cache)),
      index_(board),
      one_read_per_footprint_(board.memory.interleaved),
      counters_(&counters),
      policy_(make_policy(board.cache.policy, shape_)),
      line_in_(shape_.slots(), kNoLine),
      held_in_(static_cast<uint32_t*>(std::calloc(line_count, sizeof(uint32_t)))) {
  if (!held_in_) throw std::bad_alloc();
}

// A fragment that names the same lines as one that has just hit will hit too, and tells the policy
// nothing new. Most fragments do, and only need counting.
void CacheTags::look_up(const SampleWork& samples, uint32_t fragments, LineNumbering numbering,
                        std::vector<Miss>& misses) {
  survey_.take(samples, fragments, numbering.shift);
  counters_->footprints += survey_.footprints();
  const uint32_t lookups = survey_.lookups() * numbering.lines_per_element;
  counters_->lookups += lookups;
  hits_.resize(std::max<size_t>(hits_.size(), lookups + 1));
  const std::span<const uint32_t> runs = survey_.run_starts();
  for (size_t run = 0; run + 1 < runs.size(); ++run) {
    for (uint32_t fragment = runs[run]; fragment < runs[run + 1]; ++fragment) {
      if (look_up_fragment(samples, fragment, numbering, misses)) break;
    }
  }
  report_hits();
}

inline bool CacheTags::look_up_fragment(const SampleWork& samples, uint32_t fragment,
                                        LineNumbering numbering, std::vector<Miss>& misses) {
  bool all_hit = true;
  for (uint32_t index = 0; index < samples.footprint_counts[fragment]; ++index) {
    const datapath::Footprint footprint = samples.footprint(fragment, index);
    if (all_corners_hit(footprint, numbering)) continue;
    const uint64_t misses_before = counters_->misses;
    look_up_one_by_one(samples, footprint, fragment, numbering, misses);
    all_hit &= counters_->misses == misses_before;
  }
  return all_hit;
}

// The common case, with no branch on which corners share a line: a repeat is stored and not
// counted.
inline bool CacheTags::all_corners_hit(const datapath::Footprint& footprint,
                                       LineNumbering numbering) {
  if (numbering.lines_per_element != 1) return false;
  const uint32_t a = held_in_[numbering.line_of(footprint[0])];
  const uint32_t b = held_in_[numbering.line_of(footprint[1])];
  const uint32_t c = held_in_[numbering.line_of(footprint[2])];
  const uint32_t d = held_in_[numbering.line_of(footprint[3])];
  if (a == kNotHeld || b == kNotHeld || c == kNotHeld || d == kNotHeld) return false;
  uint32_t* const hits = &hits_[hit_count_];
  size_t count = 0;
  const auto note_hit = [&](uint32_t held_in, uint32_t is_new) {
    hits[count] = held_in - 1;
    count += is_new;
  };
  note_hit(a, 1);
  note_hit(b, b != a);
  note_hit(c, (c != a) & (c != b));
  note_hit(d, (d != a) & (d != b) & (d != c));
  hit_count_ += count;
  return true;
}

void CacheTags::look_up_one_by_one(const SampleWork& samples, const datapath::Footprint& footprint,
                                   uint32_t fragment, LineNumbering numbering,
                                   std::vector<Miss>& misses) {
  if (one_read_per_footprint_) misses.push_back({fragment, footprint[0]});
  CacheLines::for_each_line(footprint, numbering, [&](uint32_t line) {
    if (held_in_[line] != kNotHeld) {
      hits_[hit_count_++] = held_in_[line] - 1;
      return;
    }
    ++counters_->misses;
    if (!one_read_per_footprint_) misses.push_back({fragment, numbering.address_of(line)});
    if (shape_.sets == 0) return;
    fill(line, SetIndex::set(index_.key(samples, numbering, line), shape_.sets));
  });
}

// A miss takes the lowest empty way, or else the policy's victim.
void CacheTags::fill(uint32_t line, uint32_t set) {
  report_hits();
  const std::span ways(&line_in_[set * shape_.ways], shape_.ways);
  uint32_t way = std::find(ways.begin(), ways.end(), kNoLine) - ways.begin();
  if (way == shape_.ways) {
    way = policy_->victim(set);
    held_in_[ways[way]] = kNotHeld;
  }
  const uint32_t slot = set * shape_.ways + way;
  line_in_[slot] = line;
  held_in_[line] = slot + 1;
  policy_->fill(slot);
}

void CacheTags::report_hits() { policy_->hit({hits_.data(), std::exchange(hit_count_, 0)}); }

void CacheTags::invalidate(uint32_t line) {
  if (held_in_[line] == kNotHeld) return;
  line_in_[std::exchange(held_in_[line], kNotHeld) - 1] = kNoLine;
  ++counters_->invalidations;
}

}  // namespace texsim::board
