#include "texsim/board/timing/stages/batch_plan.hpp"

#include <algorithm>
#include <numeric>

#include "texsim/board/timing/cache/cache_router.hpp"
#include "texsim/config/board_shape.hpp"

namespace texsim::board::stage {
namespace {

template <class Cycles>
void raise_to(std::vector<uint16_t>& cycles, const Cycles* least) {
  std::transform(cycles.begin(), cycles.end(), least, cycles.begin(),
                 [](uint16_t a, uint16_t b) { return std::max(a, b); });
}

uint32_t total(const std::vector<uint16_t>& cycles) {
  return std::accumulate(cycles.begin(), cycles.end(), uint32_t{0});
}

}  // namespace

void BatchPlan::take(const FragmentWork& work, BackEnd& back_end, Timeline& timeline) {
  lanes_ = config::lanes_for(board_, work.tmus);
  price_tags(work, form_groups(work));
  data_cycles = tag_cycles;
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) price_data(samples);
  price_back_end(work, back_end);

  const uint32_t edge = edge_cycles(work.fragments);
  const uint32_t filtering = total(tag_cycles);
  const uint32_t reading = data_cycles == tag_cycles ? filtering : total(data_cycles);
  timeline.book(groups() - edge, Cause::kFill);
  timeline.book(edge, Cause::kEdge);
  timeline.book(filtering - groups(), Cause::kFilter);
  timeline.book(reading - filtering, Cause::kBankConflict);
  const uint32_t waiting = back_end_cycles == data_cycles ? 0 : total(back_end_cycles) - reading;
  timeline.book(waiting, Cause::kBackEnd);
  back_end_keeps_up = waiting == 0;
}

// Returns how many there are.
uint32_t BatchPlan::form_groups(const FragmentWork& work) {
  if (lanes_ == 1) return work.fragments;
  group_of_.resize(work.fragments + 1);
  first_of_.resize(work.fragments + 1);
  uint32_t groups = 0;
  uint32_t fragment = 0;
  for (const Span& span : work.spans) {
    const uint32_t end = fragment + span.fragments;
    for (uint32_t places = lanes_ - lane_of(span.x, lanes_); fragment < end; places = lanes_) {
      first_of_[groups] = fragment;
      for (; places > 0 && fragment < end; --places) group_of_[fragment++] = groups;
      ++groups;
    }
  }
  first_of_[groups] = fragment;
  group_of_[fragment] = groups;
  return groups;
}

// A footprint takes a cycle, and the slowest TMU sets the pace.
void BatchPlan::price_tags(const FragmentWork& work, uint32_t groups) {
  tag_cycles.resize(groups);
  std::fill_n(tag_cycles.data(), groups, uint16_t{1});
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) {
    if (lanes_ == 1) {
      raise_to(tag_cycles, samples.footprint_counts);
      continue;
    }
    for (uint32_t fragment = 0; fragment < work.fragments; ++fragment) {
      uint16_t& cycles = tag_cycles[group_of_[fragment]];
      cycles = std::max<uint16_t>(cycles, samples.footprint_counts[fragment]);
    }
  }
}

// The fragments of a group compete for the banks of a shared cache.
void BatchPlan::price_data(const SampleWork& samples) {
  const uint32_t together = board_.cache.sharing == config::CacheSharing::kShared ? lanes_ : 1;
  if (!banks_.may_conflict(samples, together)) return;
  for (uint32_t group = 0; group < groups(); ++group) {
    const uint32_t end = first_of(group + 1);
    for (uint32_t first = first_of(group); first < end; first += together) {
      const uint32_t cycles = banks_.read_cycles(samples, first, std::min(together, end - first));
      data_cycles[group] = std::max<uint32_t>(data_cycles[group], cycles);
    }
  }
}

// Each pipeline has a back end of its own.
void BatchPlan::price_back_end(const FragmentWork& work, BackEnd& back_end) {
  back_end_cycles = data_cycles;
  if (back_end.steady(work)) {
    const uint16_t least = back_end.next_cycles(work);
    if (least == 1) return;
    for (uint16_t& cycles : back_end_cycles) cycles = std::max(cycles, least);
    return;
  }
  for (uint16_t& cycles : back_end_cycles)
    cycles = std::max<uint16_t>(cycles, back_end.next_cycles(work));
}

// The empty places in the groups, as whole cycles. What is left over goes to the next batch.
uint32_t BatchPlan::edge_cycles(uint32_t fragments) {
  constexpr uint32_t kParts = 840;  // of a cycle: any number of lanes divides it
  edge_remainder_ += (groups() * lanes_ - fragments) * (kParts / lanes_);
  const uint32_t cycles = edge_remainder_ / kParts;
  edge_remainder_ %= kParts;
  return cycles;
}

}  // namespace texsim::board::stage
