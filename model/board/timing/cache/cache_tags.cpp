#include "texsim/board/timing/cache/cache_tags.hpp"

#include <algorithm>
#include <bit>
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
  uint32_t first = 0;
  for (uint64_t starts : survey_.run_starts()) {
    while ((starts = skip_hits(samples, numbering, first, starts)) != 0) {
      uint32_t fragment = first + std::countr_zero(starts);
      starts &= starts - 1;
      while (!look_up_fragment(samples, fragment, numbering, misses)) {
        if (++fragment == fragments || survey_.starts_run(fragment)) break;
      }
    }
    first += kFragmentsInAWord;
  }
  report_hits();
}

// The common case, with no branch on which corners share a line: a repeat is stored and not
// counted.
inline uint64_t CacheTags::skip_hits(const SampleWork& samples, LineNumbering numbering,
                                     uint32_t first, uint64_t wanted) {
  if (numbering.lines_per_element != 1) return wanted;
  const uint32_t* const held_in = &held_in_[numbering.first];
  const size_t stride = samples.stride;
  uint32_t* hits = &hits_[hit_count_];
  const auto note_hit = [&hits](uint32_t held, size_t is_new) {
    *hits = held - 1;
    hits += is_new;
  };
  for (; wanted != 0; wanted &= wanted - 1) {
    const size_t fragment = first + std::countr_zero(wanted);
    const uint32_t* corner = samples.addresses + fragment;
    uint32_t* const before = hits;
    for (uint32_t left = samples.footprint_counts[fragment]; left != 0; --left) {
      const uint32_t a = held_in[corner[0] >> numbering.shift];
      const uint32_t b = held_in[corner[stride] >> numbering.shift];
      const uint32_t c = held_in[corner[2 * stride] >> numbering.shift];
      const uint32_t d = held_in[corner[3 * stride] >> numbering.shift];
      if (a == kNotHeld || b == kNotHeld || c == kNotHeld || d == kNotHeld) {
        hit_count_ = before - hits_.data();
        return wanted;
      }
      note_hit(a, 1);
      note_hit(b, b != a);
      note_hit(c, (c != a) & (c != b));
      note_hit(d, (d != a) & (d != b) & (d != c));
      corner += kCorners * stride;
    }
  }
  hit_count_ = hits - hits_.data();
  return 0;
}

bool CacheTags::look_up_fragment(const SampleWork& samples, uint32_t fragment,
                                 LineNumbering numbering, std::vector<Miss>& misses) {
  const uint64_t misses_before = counters_->misses;
  for (uint32_t index = 0; index < samples.footprint_counts[fragment]; ++index) {
    look_up_one_by_one(samples, samples.footprint(fragment, index), fragment, numbering, misses);
  }
  return counters_->misses == misses_before;
}

inline void CacheTags::look_up_one_by_one(const SampleWork& samples,
                                          const datapath::Footprint& footprint, uint32_t fragment,
                                          LineNumbering numbering, std::vector<Miss>& misses) {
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
