#include "texsim/board/timing/stages/tag_stage.hpp"

#include <algorithm>

namespace texsim::board::stage {

TagStage::TagStage(const config::BoardConfig& board, TexturePort& textures, DataStage& data)
    : lines_(board),
      memory_(board.memory),
      miss_queue_(board.cache.miss_queue),
      textures_(textures),
      data_(data),
      fifo_(data.fifo()),
      tmus_(board.tmu.count),
      takes_footprints_in_turn_(board.cache.banks == 0 && board.raster.pipelines == 1 &&
                                !board.memory.interleaved) {}

void TagStage::load(const FragmentWork& work, const BatchPlan& plan, const Misses& misses) {
  work_ = &work;
  plan_ = &plan;
  sent_ = position_ = 0;
  for (uint32_t index = 0; index < tmus_.size(); ++index) {
    Tmu& tmu = tmus_[index];
    tmu.misses = misses[index];
    tmu.next_miss = 0;
    if (!tmu.misses.empty()) tmu.read_bytes = read_bytes(work.samples[index]);
  }
  find_next_missing();
}

// In an interleaved memory, each corner comes from its own quarter of the width, so wider texels
// take more beats.
Bytes TagStage::read_bytes(const SampleWork& samples) const {
  if (!memory_.interleaved) return Bytes(1U << lines_.numbering(samples).shift);
  return Bytes(std::max(memory_.width, kCorners * samples.element_bytes));
}

void TagStage::send(uint32_t fragments) {
  const uint32_t end = plan_->group_of(sent_ += fragments);
  while (position_ < end) {
    data_.make_room_in_fifo();
    const uint32_t hits = std::min(end, next_missing_) - position_;
    if (hits == 0) {
      tag_missing_group();
    } else if (data_.can_run_in_step() && plan_->back_end_keeps_up()) {
      free_ = data_.run_in_step(free_, *plan_, position_, hits);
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

[[gnu::flatten]] void TagStage::tag_missing_group() {
  Group& group = fifo_[fifo_.tagged];
  const Cycle begun = std::max(free_, fifo_[fifo_.tagged - fifo_.lag()].retired);
  const uint32_t first = plan_->first_of(position_);
  const uint32_t end = plan_->first_of(position_ + 1);
  size_t misses = 0;
  size_t most_misses = 0;
  for (uint32_t index = 0; index < work_->tmus; ++index) {
    Tmu& tmu = tmus_[index];
    tmu.end_miss = tmu.next_miss;
    while (tmu.end_miss < tmu.misses.size() && tmu.misses[tmu.end_miss].fragment < end) {
      ++tmu.end_miss;
    }
    const uint8_t* counts = work_->samples[index].footprint_counts;
    tmu.footprints = plan_->filtering == 0 ? 1 : *std::max_element(counts + first, counts + end);
    tmu.entries.clear();
    tmu.submitted = tmu.next_corner = 0;
    tmu.asking = begun;
    misses += tmu.unsubmitted();
    most_misses = std::max(most_misses, tmu.unsubmitted());
  }
  ask_for_lines(misses);
  tag_hits(1);
  group.tagged = free_ = std::max(free_, tagged_);
  group.misses = most_misses;
  find_next_missing();
}

// The TMUs ask side by side. Memory takes the lowest that has asked when it picks, and failing that
// the first to ask.
inline void TagStage::ask_for_lines(size_t count) {
  for (; count > 0; --count) {
    const Cycle picks_at = work_->tmus == 1 ? 0 : textures_.picks_at();
    uint32_t chosen = 0;
    std::optional<Cycle> chosen_at;
    for (uint32_t index = 0; index < work_->tmus; ++index) {
      const std::optional<Cycle> at = next_read_at(index);
      if (!at || (chosen_at && *at >= *chosen_at)) continue;
      chosen = index;
      chosen_at = at;
      if (*at <= picks_at) break;
    }
    Tmu& tmu = tmus_[chosen];
    MissQueue::Entry& entry = *tmu.entries[tmu.submitted++];
    const Address line = Address(tmu.misses[tmu.next_miss++].address).start_of(tmu.read_bytes);
    textures_.submit(
        {Client::kTexture, Direction::kRead, line, tmu.read_bytes, entry.asked, chosen},
        entry.arrived);
  }
}

// Nothing if the TMU has no more, or if its next must follow another TMU's.
inline std::optional<Cycle> TagStage::next_read_at(uint32_t index) {
  Tmu& tmu = tmus_[index];
  if (tmu.unsubmitted() == 0) return std::nullopt;
  if (tmu.queued() == 0) queue_miss(index);
  MissQueue::Entry& entry = *tmu.entries[tmu.submitted];
  if (!memory_.interleaved || tmu.unsubmitted() > 1) return entry.asked;

  // With no cache, the step that asks for the last footprint ends the group, so all take it
  // together.
  for (uint32_t each = 0; each < work_->tmus; ++each) {
    const Tmu& other = tmus_[each];
    if (other.unsubmitted() > miss_queue_) return std::nullopt;
    while (other.queued() < other.unsubmitted()) queue_miss(each);
    entry.asked = std::max(entry.asked, other.asking);
  }
  return entry.asked;
}

// Each miss needs a free entry of the miss queue, and takes a cycle unless there is no cache to
// fill. There, each footprint is read as it comes, so only the later ones follow it.
inline void TagStage::queue_miss(uint32_t index) {
  Tmu& tmu = tmus_[index];
  const uint32_t conflicts = plan_->data_cycles[position_] - plan_->tag_cycles[position_];
  const uint32_t passed = takes_footprints_in_turn_ ? pass_to_next_miss(index) : 0;
  const uint32_t left = tmu.unsubmitted() - tmu.queued();
  const uint32_t footprints = memory_.interleaved ? std::min(tmu.footprints, left) : tmu.footprints;
  MissQueue::Entry& entry = data_.make_room_for_miss(index);
  tmu.asking = std::max(tmu.asking + passed, entry.freed);
  entry = {fifo_.tagged, footprints + conflicts, passed, tmu.asking, {}, 0};
  tmu.entries.push_back(&entry);
  if (!memory_.interleaved) ++tmu.asking;
  tagged_ = std::max(tagged_, tmu.asking + footprints);
}

// Finishes the footprints before the one that has the next miss, and returns their number.
inline uint32_t TagStage::pass_to_next_miss(uint32_t index) {
  Tmu& tmu = tmus_[index];
  if (tmu.footprints == 1) return 0;
  const Miss& miss = tmu.misses[tmu.next_miss + tmu.queued()];
  const SampleWork& samples = work_->samples[index];
  const uint32_t current = samples.footprint_counts[miss.fragment] - tmu.footprints;
  const auto in_line = [&](uint32_t address) {
    return (address ^ miss.address) < tmu.read_bytes.count;
  };
  for (uint32_t passed = 0; passed < tmu.footprints; ++passed) {
    const datapath::Footprint corners = samples.footprint(miss.fragment, current + passed);
    const uint32_t corner = std::ranges::find_if(corners, in_line) - corners.begin();
    const uint32_t place = (current + passed) * kCorners + corner;
    if (corner == kCorners || place < tmu.next_corner) continue;
    tmu.next_corner = place + 1;
    tmu.footprints -= passed;
    return passed;
  }
  return 0;
}

}  // namespace texsim::board::stage
