#include "texsim/board/timing/stages/batch_plan.hpp"

#include <algorithm>
#include <numeric>

#include "texsim/board/timing/cache/cache_router.hpp"
#include "texsim/board/timing/units.hpp"
#include "texsim/config/board_shape.hpp"

namespace texsim::board::stage {
namespace {

// Loops over a span run on to a multiple of this, which makes them whole vectors.
constexpr uint16_t kStep = 16;

uint32_t total(const std::vector<uint16_t>& cycles) {
  return std::accumulate(cycles.begin(), cycles.end(), uint32_t{0});
}

}  // namespace

void BatchPlan::take(const FragmentWork& work, BackEnd& back_end, Timeline& timeline) {
  lanes_ = config::lanes_for(board_, work.tmus);
  price_tags(work, form_groups(work));
  data_cycles = tag_cycles;
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus))
    price_data(samples, work.fragments);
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
  group_of_.resize(std::max<size_t>(group_of_.size(), work.fragments + kStep));
  if (lanes_ == 1) return work.fragments;
  first_of_.resize(group_of_.size());
  // Multiplying is faster than dividing, and exact up to 8,192 places.
  const auto per_lane = static_cast<uint16_t>(divide_up(1U << 16, lanes_));
  const auto whole_groups = [=](uint16_t places) -> uint16_t {
    return (uint32_t{places} * per_lane) >> 16;
  };
  const auto lanes = static_cast<uint16_t>(lanes_);
  uint16_t groups = 0;
  uint16_t fragment = 0;
  for (const Span& span : work.spans) {
    if (span.fragments == 0) continue;
    const uint16_t column = span.x % kStripPixels;
    const uint16_t empty_places = column - whole_groups(column) * lanes;
    for (uint16_t done = 0; done < span.fragments; done += kStep) {
      uint16_t* const group_of = &group_of_[fragment + done];
      uint16_t* const first_of = &first_of_[groups + done];
      for (uint16_t i = 0; i < kStep; ++i)
        group_of[i] = groups + whole_groups(empty_places + done + i);
      for (uint16_t i = 0; i < kStep; ++i)
        first_of[i] = fragment - empty_places + (done + i) * lanes;
    }
    first_of_[groups] = fragment;
    groups += whole_groups(empty_places + span.fragments - 1) + 1;
    fragment += span.fragments;
  }
  first_of_[groups] = fragment;
  group_of_[fragment] = groups;
  return groups;
}

// No group is faster than the slowest of its fragments.
template <class Cycles>
void BatchPlan::raise_groups(std::vector<uint16_t>& cycles,
                             std::span<const Cycles> of_fragments) const {
  if (lanes_ == 1) {
    std::transform(cycles.begin(), cycles.end(), of_fragments.begin(), cycles.begin(),
                   [](uint16_t a, uint16_t b) { return std::max(a, b); });
    return;
  }
  for (size_t fragment = 0; fragment < of_fragments.size(); ++fragment) {
    uint16_t& of_group = cycles[group_of_[fragment]];
    of_group = std::max<uint16_t>(of_group, of_fragments[fragment]);
  }
}

// A footprint takes a cycle, and the slowest TMU sets the pace.
void BatchPlan::price_tags(const FragmentWork& work, uint32_t groups) {
  tag_cycles.resize(groups);
  std::fill_n(tag_cycles.data(), groups, uint16_t{1});
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) {
    const std::span counts(samples.footprint_counts, work.fragments);
    uint8_t most = 0;
    for (const uint8_t count : counts) most = std::max(most, count);
    if (most > 1) raise_groups(tag_cycles, counts);
  }
}

// The fragments of a group compete for the banks of a shared cache.
void BatchPlan::price_data(const SampleWork& samples, uint32_t fragments) {
  const uint32_t together = board_.cache.sharing == config::CacheSharing::kShared ? lanes_ : 1;
  if (!banks_.may_conflict(samples, together)) return;
  read_cycles_.resize(fragments);
  banks_.read_cycles(samples, std::span(group_of_).first(fragments), together, read_cycles_);
  if (together == 1) return raise_groups<uint16_t>(data_cycles, read_cycles_);
  for (uint32_t group = 0; group < groups(); ++group) {
    data_cycles[group] = std::max(data_cycles[group], read_cycles_[first_of_[group + 1] - 1]);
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
