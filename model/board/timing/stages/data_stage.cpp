#include "texsim/board/timing/stages/data_stage.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "texsim/board/timing/extra_stages.hpp"

namespace texsim::board::stage {
namespace {

// The filter's registers let the data stage run this many groups ahead of a slower back end.
constexpr Cycle kFilterGroups = 5;
// By the time that this many commands have passed, the groups before them are long gone.
constexpr size_t kMostStarvations = 4096;

// When a group leaves the data stage, if it has its texels at `read` and the back end ends it at
// `finished`.
Cycle retirement(const Group& group, Cycle read, Cycle finished, Cycle filter_groups) {
  const Cycle lead = filter_groups * (group.back_end_cycles - group.data_cycles);
  return std::max(read + lead, finished) - lead;
}

size_t latency_bucket(Cycle latency) {
  return std::min<size_t>(std::bit_width(latency | 1), kLatencyBuckets) - 1;
}

}  // namespace

DataStage::DataStage(const config::BoardConfig& board, Arbiter& memory, SpanBuffer* spans,
                     Timeline& timeline, Counters& counters)
    : banks_(board),
      filter_groups_(kFilterGroups + extra_stages(board).data + extra_stages(board).filter),
      memory_(memory),
      spans_(spans),
      timeline_(timeline),
      counters_(counters),
      fifo_(board.cache.prefetch_depth / board.raster.pipelines),
      tmus_(board.tmu.count, {MissQueue(board.cache.miss_queue)}) {}

MissQueue::Entry& DataStage::make_room_for_miss(uint32_t tmu) {
  MissQueue& queue = tmus_[tmu].misses;
  // With no cache to fill, an entry may last until its own group has left.
  const uint64_t own_group = banks_.fill_cycles() == 0 ? 1 : 0;
  if (queue.full()) retire_before(std::min(queue.oldest().group + own_group, fifo_.tagged));
  if (queue.full()) {
    take_pauses();
    fill_oldest(tmus_[tmu]);
  }
  return queue.push();
}

void DataStage::catch_up() {
  retire_before(fifo_.tagged);
  take_pauses();
}

bool DataStage::run_before(Cycle cycle) {
  while (fifo_.retired < fifo_.tagged && timeline_.now() < cycle) retire_before(fifo_.retired + 1);
  if (fifo_.retired < fifo_.tagged) return false;
  take_pauses();
  return true;
}

void DataStage::starve_until(Cycle cycle, Cause cause) {
  // Every group takes a cycle at least, so most waits are known to be hidden.
  if (cycle <= timeline_.now() + (fifo_.tagged - fifo_.retired)) return;
  starvations_.push_back({fifo_.tagged, cycle, cause});
  if (fifo_.retired == fifo_.tagged || starvations_.size() == kMostStarvations) catch_up();
}

// Goes on past `end` as far as it can without waiting for memory.
[[gnu::flatten, gnu::noinline]] void DataStage::retire_before(uint64_t end) {
  if (!memory_.contested()) end = fifo_.tagged;
  while (fifo_.retired < end) {
    take_pauses();
    if (fifo_[fifo_.retired].misses != 0) retire_missing_group();
    retire_hits(next_pause());
  }
}

uint64_t DataStage::next_pause() const {
  const uint64_t starved = starvations_.empty() ? fifo_.tagged : starvations_.front().before_group;
  return spans_ == nullptr ? starved : std::min(starved, spans_->next_group());
}

// What comes between the last group that retired and the next.
void DataStage::take_pauses() {
  while (spans_ != nullptr && spans_->next_group() == fifo_.retired) {
    timeline_.wait_until(spans_->send_next(timeline_.now()), Cause::kFramebuffer);
  }
  while (!starvations_.empty() && starvations_.front().before_group == fifo_.retired) {
    timeline_.wait_until(starvations_.front().until, starvations_.front().cause);
    starvations_.pop_front();
  }
}

// The recurrence without its miss terms, on locals that stay in registers. It stops at a miss.
void DataStage::retire_hits(uint64_t end) {
  uint64_t number = fifo_.retired;
  const PrefetchFifo::Ring ring = fifo_.ring();
  Cycle retired = ring[number - 1].retired;
  Cycle finished = timeline_.now();
  Cycle queued = 0;
  for (; number < end && ring[number].misses == 0; ++number) {
    Group& group = ring[number];
    finished += group.back_end_cycles;
    const bool keeps_up = group.back_end_cycles == group.data_cycles;
    retired = keeps_up ? finished
                       : retirement(group, std::max(group.begun, retired) + group.data_cycles,
                                    finished, filter_groups_);
    queued += retired - group.tagged;
    group.retired = retired;
  }
  fifo_.retired = number;
  timeline_.pass_booked(finished - timeline_.now());
  counters_.queued.prefetch_fragments += queued;
}

Cycle DataStage::run_in_step(Cycle tags_free, const BatchPlan& plan, size_t first, size_t count) {
  if (fifo_.retired != fifo_.tagged) catch_up();
  if (plan.takes_a_cycle_a_group()) {
    if (has_kept_pace()) return keep_pace(tags_free, count);
    // The FIFO soon forgets a stall.
    if (const size_t lag = fifo_.lag(); count > lag) {
      return keep_pace(run_in_step(tags_free, plan, first, lag), count - lag);
    }
  }
  const uint16_t* const tag_cycles = &plan.tag_cycles[first];
  const uint16_t* const data_cycles = &plan.data_cycles[first];
  const PrefetchFifo::Ring ring = fifo_.ring();
  const uint64_t lag = fifo_.lag();
  uint64_t number = fifo_.tagged;
  Cycle finished = timeline_.now();
  Cycle queued = 0;
  for (size_t i = 0; i < count; ++i, ++number) {
    tags_free = std::max(tags_free, ring[number - lag].retired) + tag_cycles[i];
    finished += data_cycles[i];
    ring[number].retired = finished;
    queued += finished - tags_free;
  }
  fifo_.tagged = fifo_.retired = number;
  timeline_.pass_booked(finished - timeline_.now());
  counters_.queued.prefetch_fragments += queued;
  return tags_free;
}

// Whether a group has left in every cycle for as long as the FIFO remembers.
inline bool DataStage::has_kept_pace() {
  const uint64_t lag = fifo_.lag();
  return fifo_.retired >= lag && fifo_[fifo_.retired - lag].retired + lag - 1 == timeline_.now();
}

// Both stages then take a group in every cycle, so the distance between them stays as it is.
inline Cycle DataStage::keep_pace(Cycle tags_free, size_t count) {
  const PrefetchFifo::Ring ring = fifo_.ring();
  const uint64_t first = fifo_.retired;
  const Cycle now = timeline_.now();
  tags_free = std::max(tags_free, ring[first - fifo_.lag()].retired);
  for (size_t i = count - std::min(count, fifo_.lag()); i < count; ++i) {
    ring[first + i].retired = now + i + 1;
  }
  fifo_.tagged = fifo_.retired = first + count;
  timeline_.pass_booked(count);
  counters_.queued.prefetch_fragments += count * (now - tags_free);
  return tags_free + count;
}

void DataStage::retire_missing_group() {
  const uint64_t number = fifo_.retired;
  std::array<MissQueue::Entry*, kMaxTmus> last_misses = {};
  for (size_t index = 0; index < tmus_.size(); ++index) {
    Tmu& tmu = tmus_[index];
    while (!tmu.misses.empty() && tmu.misses.oldest().group == number) {
      last_misses[index] = &fill_oldest(tmu);
    }
  }
  Group& group = fifo_[number];
  const Cycle start = std::max(group.begun, fifo_[number - 1].retired);
  const Cycle read = std::max(start + group.data_cycles, texels_ready_);

  timeline_.pass_booked(group.back_end_cycles);
  const Cycle finished = read + (group.back_end_cycles - group.data_cycles);
  if (!banks_.ideal()) {
    const Cycle storing = group.misses * banks_.fill_cycles();
    timeline_.wait_until(std::min(finished, timeline_.now() + storing), Cause::kCacheFill);
  }
  timeline_.wait_until(finished, Cause::kCacheMiss);
  group.retired = retirement(group, read, timeline_.now(), filter_groups_);
  counters_.queued.prefetch_fragments += group.retired - group.tagged;
  ++fifo_.retired;

  // With no cache to fill, a TMU's last read keeps its entry until the group leaves.
  if (banks_.fill_cycles() != 0) return;
  for (MissQueue::Entry* miss : last_misses) {
    if (miss != nullptr) miss->freed = group.retired;
  }
}

// A line is stored once it has come and the groups before its own have left.
MissQueue::Entry& DataStage::fill_oldest(Tmu& tmu) {
  MissQueue::Entry& miss = tmu.misses.pop();
  const Cycle arrived = memory_.wait(miss.arrived);
  const Cycle start =
      std::max(arrived, std::max(tmu.filled, fifo_[miss.group - 1].retired) + miss.reads_before);
  tmu.filled = start + banks_.fill_cycles();
  miss.freed = std::max(tmu.filled, start + 1);
  texels_ready_ = std::max(texels_ready_, tmu.filled + miss.read_cycles);

  counters_.queued.misses += tmu.filled - miss.asked;
  ++counters_.miss_latency[latency_bucket(arrived - miss.asked)];
  return miss;
}

}  // namespace texsim::board::stage
