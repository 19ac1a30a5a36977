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
  survey_.take(samples, fragments, numbering, BatchSurvey::Runs::kSameLines);
  counters_->footprints += survey_.footprints();
  counters_->lookups += survey_.lookups();
  if (one_read_per_footprint_) return read_every_footprint(samples, fragments, misses);

  hits_.resize(std::max<size_t>(hits_.size(), survey_.lookups()));
  const std::span lines = survey_.lines();
  const std::span runs = survey_.runs();
  const Batch batch{samples, numbering, misses};
  for (size_t next = take_hits(0); next < lines.size(); next = take_hits(next)) {
    // A run has missed. Its lookups are those from `first` up to `end`.
    const uint32_t run = runs[next];
    size_t first = next;
    size_t end = next + 1;
    while (first > 0 && runs[first - 1] == run) --first;
    while (end < runs.size() && runs[end] == run) ++end;

    uint32_t fragment = survey_.start_of(run);
    look_up_lines(batch, fragment, lines.subspan(next, end - next));
    while (++fragment < survey_.start_of(run + 1)) {
      if (look_up_lines(batch, fragment, lines.subspan(first, end - first))) break;
    }
    next = end;
  }
  report_hits();
}

void CacheTags::read_every_footprint(const SampleWork& samples, uint32_t fragments,
                                     std::vector<Miss>& misses) {
  counters_->misses += survey_.lookups();
  for (uint32_t fragment = 0; fragment < fragments; ++fragment) {
    for (uint32_t index = 0; index < samples.footprint_counts[fragment]; ++index) {
      misses.push_back({fragment, samples.corner(index, 0)[fragment]});
    }
  }
}

inline size_t CacheTags::take_hits(size_t next) {
  const std::span lines = survey_.lines();
  const uint32_t* const held_in = held_in_.get();
  uint32_t* hits = hits_.data() + hit_count_;
  for (; next < lines.size() && held_in[lines[next]] != kNotHeld; ++next) {
    *hits++ = held_in[lines[next]] - 1;
  }
  hit_count_ = hits - hits_.data();
  return next;
}

inline bool CacheTags::look_up_lines(const Batch& batch, uint32_t fragment,
                                     std::span<const uint32_t> lines) {
  bool all_hit = true;
  for (const uint32_t line : lines) {
    if (held_in_[line] != kNotHeld) {
      hits_[hit_count_++] = held_in_[line] - 1;
      continue;
    }
    all_hit = false;
    ++counters_->misses;
    batch.misses.push_back({fragment, batch.numbering.address_of(line)});
    if (shape_.sets == 0) continue;
    fill(line, SetIndex::set(index_.key(batch.samples, batch.numbering, line), shape_.sets));
  }
  return all_hit;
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
