#include "texsim/board/timing/fragment_timing.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace texsim::board {
namespace {

// The filter's registers let the data stage run this many fragments ahead of a slower back end.
constexpr Cycle kFilterFragments = 5;

}  // namespace

FragmentTiming::FragmentTiming(const config::BoardConfig& board, MemoryPort& memory,
                               Counters& counters)
    : lines_(board),
      depth_(board.cache.prefetch_depth),
      miss_cycles_(board.memory.interleaved ? 0 : 1),
      interleaved_bytes_(board.memory.interleaved ? board.memory.width : 0),
      back_end_(board.backend),
      memory_(memory),
      counters_(counters),
      timeline_(counters),
      retired_(std::bit_ceil(depth_ + 1)) {
  for (uint32_t tmu = 0; tmu < board.tmu.count; ++tmu) {
    tmus_.push_back({CacheTags(board, lines_.count(), counters.tmu[tmu]),
                     {},
                     0,
                     std::vector<Cycle>(board.cache.miss_queue),
                     0});
  }
}

void FragmentTiming::load(const FragmentWork& work) {
  work_ = &work;
  position_ = 0;
  for (uint32_t index = 0; index < tmus_.size(); ++index) {
    Tmu& tmu = tmus_[index];
    tmu.misses.clear();
    tmu.next_miss = 0;
    if (index >= work.tmus) continue;
    const SampleWork& samples = work.samples[index];
    tmu.tags.look_up(samples, work.fragments, lines_.numbering(samples), tmu.misses);
  }
  next_missing_ = next_missing_fragment();
  price_fragments(work);
}

void FragmentTiming::run(uint32_t fragments) {
  const uint32_t first = position_;
  const uint32_t end = first + fragments;
  time_ = timeline_.now();
  while (position_ < end) {
    if (back_end_keeps_up_) run_hits(std::min(end, next_missing_));
    if (position_ < end) run_fragment();
  }

  const auto total = [&](const std::vector<uint16_t>& cycles) {
    return std::accumulate(cycles.begin() + first, cycles.begin() + end, uint32_t{0});
  };
  const uint32_t filtering = total(tag_cycles_);
  timeline_.spend(fragments, Cause::kFill);
  timeline_.spend(filtering - fragments, Cause::kFilter);
  timeline_.spend(total(data_cycles_) - filtering, Cause::kBackEnd);
  timeline_.wait_until(time_, Cause::kCacheMiss);
}

void FragmentTiming::invalidate(const UploadWork& row) {
  lines_.for_each_invalidation(row, [this](uint32_t line) {
    for (Tmu& tmu : tmus_) tmu.tags.invalidate(line);
  });
}

void FragmentTiming::price_fragments(const FragmentWork& work) {
  tag_cycles_.assign(work.fragments, 1);
  for (uint32_t tmu = 0; tmu < work.tmus; ++tmu) {
    std::transform(tag_cycles_.begin(), tag_cycles_.end(), work.samples[tmu].footprint_counts,
                   tag_cycles_.begin(), [](uint16_t a, uint16_t b) { return std::max(a, b); });
  }
  data_cycles_.assign(work.fragments, back_end_.cycles_per_pixel);
  const bool pays_to_blend = work.blends && back_end_.read_percent != 0;
  back_end_keeps_up_ = back_end_.cycles_per_pixel == 1 && !pays_to_blend;
  if (pays_to_blend) {
    for (uint16_t& cycles : data_cycles_) {
      blend_percent_owed_ += back_end_.read_percent;
      cycles += blend_percent_owed_ / 100;
      blend_percent_owed_ %= 100;
    }
  }
  std::transform(data_cycles_.begin(), data_cycles_.end(), tag_cycles_.begin(),
                 data_cycles_.begin(), [](uint16_t a, uint16_t b) { return std::max(a, b); });
}

uint32_t FragmentTiming::next_missing_fragment() const {
  uint32_t next = work_->fragments;
  for (const Tmu& tmu : tmus_) {
    if (tmu.next_miss < tmu.misses.size()) {
      next = std::min(next, tmu.misses[tmu.next_miss].fragment);
    }
  }
  return next;
}

// The recurrence of docs/timing.md without its miss and back-end terms, on locals that stay in
// registers.
void FragmentTiming::run_hits(uint32_t end) {
  Cycle* const retired = retired_.data();
  const uint64_t ring_mask = retired_.size() - 1;
  const uint64_t lag = depth_ + 1;
  uint64_t count = count_;
  Cycle tagged = tagged_;
  Cycle time = time_;
  Cycle queued = 0;
  for (uint32_t fragment = position_; fragment < end; ++fragment, ++count) {
    tagged = std::max(tagged, retired[(count - lag) & ring_mask]) + tag_cycles_[fragment];
    time += data_cycles_[fragment];
    retired[count & ring_mask] = time;
    queued += time - tagged;
  }
  position_ = end;
  count_ = count;
  tagged_ = tagged;
  time_ = time;
  counters_.queued.prefetch_fragments += queued;
}

void FragmentTiming::run_fragment() {
  const uint32_t fragment = position_++;
  const Cycle begin = std::max(tagged_, fifo_slot_free());
  const Cycle previous = retired_[(count_ - 1) & (retired_.size() - 1)];
  tagged_ = begin + tag_cycles_[fragment];
  Cycle done = std::max(begin, previous) + tag_cycles_[fragment];
  for (uint32_t index = 0; index < work_->tmus && fragment == next_missing_; ++index) {
    Tmu& tmu = tmus_[index];
    const SampleWork& samples = work_->samples[index];
    const uint32_t bytes =
        interleaved_bytes_ != 0 ? interleaved_bytes_ : 1U << lines_.numbering(samples).shift;
    Cycle asked = begin;
    Cycle filled = previous;
    for (; tmu.next_miss < tmu.misses.size() && tmu.misses[tmu.next_miss].fragment == fragment;
         ++tmu.next_miss) {
      Cycle& slot_free = tmu.slot_free[tmu.next_slot];
      tmu.next_slot = tmu.next_slot + 1 == tmu.slot_free.size() ? 0 : tmu.next_slot + 1;
      asked = std::max(asked, slot_free);
      const uint32_t address = tmu.misses[tmu.next_miss].address & ~(bytes - 1);
      const Cycle arrived = memory_.read(index, address, bytes, asked);
      slot_free = std::max(filled, arrived) + 1;
      filled = std::max(filled, arrived) + miss_cycles_;
      counters_.queued.misses += filled - asked;
      const uint32_t bucket = std::bit_width((arrived - asked) | 1) - 1;
      ++counters_.miss_latency[std::min(bucket, kLatencyBuckets - 1)];
      asked += miss_cycles_;
    }
    tagged_ = std::max(tagged_, asked + samples.footprint_counts[fragment]);
    done = std::max(done, filled + samples.footprint_counts[fragment]);
  }
  const Cycle slower_by = data_cycles_[fragment] - tag_cycles_[fragment];
  time_ = std::max(done + slower_by, time_ + data_cycles_[fragment]);
  done = std::max(done, time_ - std::min(time_, kFilterFragments * slower_by));
  retired_[count_++ & (retired_.size() - 1)] = done;
  counters_.queued.prefetch_fragments += done - tagged_;
  if (fragment == next_missing_) next_missing_ = next_missing_fragment();
}

}  // namespace texsim::board
