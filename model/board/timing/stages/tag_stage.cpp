#include "texsim/board/timing/stages/tag_stage.hpp"

#include <algorithm>

namespace texsim::board::stage {

TagStage::TagStage(const config::BoardConfig& board, TexturePort& textures, DataStage& data,
                   Counters& counters)
    : lines_(board),
      router_(board),
      memory_(board.memory),
      textures_(textures),
      data_(data),
      fifo_(data.fifo()),
      counters_(counters),
      tmus_(board.tmu.count) {
  for (uint32_t cache = 0; cache < config::cache_count(board); ++cache) {
    caches_.emplace_back(board, lines_.count(), counters.tmu[0]);
  }
}

void TagStage::load(const FragmentWork& work, const BatchPlan& plan) {
  work_ = &work;
  plan_ = &plan;
  sent_ = position_ = 0;
  for (uint32_t index = 0; index < tmus_.size(); ++index) {
    tmus_[index].misses.clear();
    tmus_[index].next_miss = 0;
    if (index < work.tmus) find_misses(work, index);
  }
  find_next_missing();
}

void TagStage::find_misses(const FragmentWork& work, uint32_t index) {
  Tmu& tmu = tmus_[index];
  const LineNumbering numbering = lines_.numbering(work.samples[index]);
  tmu.read_bytes =
      memory_.interleaved ? footprint_bytes(work.samples[index]) : Bytes(1U << numbering.shift);
  router_.for_each_cache(work, index, [&](const CacheWork& part) {
    const size_t earlier = tmu.misses.size();
    caches_[part.cache].count_in(counters_.tmu[index]);
    caches_[part.cache].look_up(part.samples, part.count, numbering, tmu.misses);
    if (part.fragments == nullptr) return;
    const auto added = tmu.misses.begin() + earlier;
    std::for_each(added, tmu.misses.end(),
                  [&](Miss& miss) { miss.fragment = part.fragment_of(miss.fragment); });
    std::inplace_merge(tmu.misses.begin(), added, tmu.misses.end(),
                       [](const Miss& a, const Miss& b) { return a.fragment < b.fragment; });
  });
}

// Each corner comes from its own quarter of the memory's width, so wider texels take more beats.
Bytes TagStage::footprint_bytes(const SampleWork& samples) const {
  constexpr uint32_t kCorners = 4;
  return Bytes(std::max(memory_.width, kCorners * samples.element_bytes));
}

void TagStage::invalidate(const UploadWork& row) {
  lines_.for_each_invalidation(row, [this](uint32_t line) {
    for (CacheTags& cache : caches_) cache.invalidate(line);
  });
}

void TagStage::send(uint32_t fragments) {
  const uint32_t end = plan_->group_of(sent_ += fragments);
  while (position_ < end) {
    data_.make_room_in_fifo();
    const uint32_t hits = std::min(end, next_missing_) - position_;
    if (hits == 0) {
      tag_missing_group();
    } else if (data_.can_run_in_step() && plan_->back_end_keeps_up) {
      free_ = data_.run_in_step(free_, &plan_->tag_cycles[position_],
                                &plan_->data_cycles[position_], hits);
      position_ += hits;
    } else {
      tag_hits(std::min<uint64_t>(hits, fifo_.room()));
    }
  }
}

void TagStage::find_next_missing() {
  next_missing_ = plan_->groups();
  for (const Tmu& tmu : tmus_) {
    if (tmu.next_miss == tmu.misses.size()) continue;
    next_missing_ = std::min(next_missing_, plan_->group_of(tmu.misses[tmu.next_miss].fragment));
  }
}

// A group enters once the stage is free and the FIFO has room for it.
inline void TagStage::tag_hits(uint32_t count) {
  const uint64_t lag = fifo_.lag();
  uint64_t number = fifo_.tagged;
  Cycle free = free_;
  const PrefetchFifo::Ring ring = fifo_.ring();
  const uint16_t* const tag_cycles = &plan_->tag_cycles[position_];
  const uint16_t* const data_cycles = &plan_->data_cycles[position_];
  const uint16_t* const back_end_cycles = &plan_->back_end_cycles[position_];
  for (size_t i = 0; i < count; ++i, ++number) {
    const Cycle begun = std::max(free, ring[number - lag].retired);
    free = begun + tag_cycles[i];
    Group& group = ring[number];
    group.begun = begun;
    group.tagged = free;
    group.data_cycles = data_cycles[i];
    group.back_end_cycles = back_end_cycles[i];
    group.misses = 0;
  }
  position_ += count;
  fifo_.tagged = number;
  free_ = free;
}

void TagStage::tag_missing_group() {
  Group& group = fifo_[fifo_.tagged];
  const Cycle begun = std::max(free_, fifo_[fifo_.tagged - fifo_.lag()].retired);
  Cycle tagged = 0;
  size_t most_misses = 0;
  for (uint32_t index = 0; index < work_->tmus; ++index) {
    const size_t first_miss = tmus_[index].next_miss;
    tagged = std::max(tagged, ask_for_lines(index, begun));
    most_misses = std::max(most_misses, tmus_[index].next_miss - first_miss);
  }
  tag_hits(1);
  group.tagged = free_ = std::max(free_, tagged);
  group.misses = most_misses;
  find_next_missing();
}

// Each miss needs a free entry of the miss queue, and takes a cycle unless there is no cache to
// fill. Returns the cycle at which the TMU has checked all of the group's tags.
inline Cycle TagStage::ask_for_lines(uint32_t index, Cycle begun) {
  Tmu& tmu = tmus_[index];
  const uint32_t end = plan_->first_of(position_ + 1);
  const uint8_t* counts = work_->samples[index].footprint_counts;
  const uint32_t footprints = *std::max_element(counts + plan_->first_of(position_), counts + end);
  const uint32_t conflicts = plan_->data_cycles[position_] - plan_->tag_cycles[position_];
  Cycle asked = begun;
  for (; tmu.next_miss < tmu.misses.size() && tmu.misses[tmu.next_miss].fragment < end;
       ++tmu.next_miss) {
    MissQueue::Entry& entry = data_.make_room_for_miss(index);
    asked = std::max(asked, entry.freed);
    entry = {fifo_.tagged, footprints + conflicts, asked, {}, 0};
    const Address line = Address(tmu.misses[tmu.next_miss].address).start_of(tmu.read_bytes);
    textures_.submit({Client::kTexture, Direction::kRead, line, tmu.read_bytes, asked, index},
                     entry.arrived);
    if (!memory_.interleaved) ++asked;
  }
  return asked + footprints;
}

}  // namespace texsim::board::stage
