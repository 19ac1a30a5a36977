#include "texsim/board/timing/stages/planner.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "texsim/board/batch.hpp"
#include "texsim/board/timing/units.hpp"
#include "texsim/config/board_shape.hpp"
#include "texsim/io/prefetch.hpp"

namespace texsim::board::stage {
namespace {

// Loops over a span run on to a multiple of this, which makes them whole vectors.
constexpr uint16_t kStep = 16;

constexpr auto kOnes = [] {
  std::array<uint16_t, kBatchFragments> ones = {};
  ones.fill(1);
  return ones;
}();

size_t room_for(const FragmentWork& work) {
  constexpr size_t kArrays = 5;
  return kArrays * (work.fragments + kStep);
}

void add_to_step(const uint16_t* __restrict from, uint16_t addend, uint16_t* __restrict to) {
#pragma GCC unroll 1  // unrolled, it would be left scalar
  for (size_t i = 0; i < kStep; ++i) to[i] = from[i] + addend;
}

uint32_t total(std::span<const uint16_t> cycles) {
  return std::accumulate(cycles.begin(), cycles.end(), uint32_t{0});
}

// No group is faster than the slowest of its fragments.
template <class Count>
void raise_groups(const BatchPlan& plan, std::span<uint16_t> cycles,
                  std::span<const Count> of_fragments) {
  if (plan.groups_of_fragments == nullptr) {
    std::transform(cycles.begin(), cycles.end(), of_fragments.begin(), cycles.begin(),
                   [](uint16_t a, uint16_t b) { return std::max(a, b); });
    return;
  }
  for (size_t fragment = 0; fragment < of_fragments.size(); ++fragment) {
    uint16_t& of_group = cycles[plan.groups_of_fragments[fragment]];
    of_group = std::max<uint16_t>(of_group, of_fragments[fragment]);
  }
}

}  // namespace

bool Planner::plans_alike(const config::BoardConfig& a, const config::BoardConfig& b) {
  const auto what_matters = [](const config::BoardConfig& board) {
    return std::tuple(board.raster.pipelines, board.raster.pairing, board.layout.order,
                      board.layout.block, board.cache.size == 0 ? 0 : board.cache.banks,
                      board.cache.bank_unit, board.cache.sharing, board.cache.holds,
                      board.backend.cycles_per_pixel, board.backend.read_percent);
  };
  return what_matters(a) == what_matters(b);
}

BatchPlan Planner::plan(const FragmentWork& work) {
  own_room_.resize(std::max(own_room_.size(), room_for(work)));
  room_ = own_room_.data();
  return plan_in_room(work);
}

void Planner::plan(const WorkChunk& chunk, Plans& plans) {
  size_t room = 0;
  for (const Work& work : chunk.records) {
    if (const auto* batch = std::get_if<FragmentWork>(&work)) room += room_for(*batch);
  }
  plans.arrays.resize(std::max(plans.arrays.size(), room));
  room_ = plans.arrays.data();
  plans.batches.clear();
  for (const Work& work : chunk.records) {
    const auto* batch = std::get_if<FragmentWork>(&work);
    if (batch != nullptr) plans.batches.push_back(plan_in_room(*batch));
  }
}

// A stage that adds nothing shares the array of the stage before it.
BatchPlan Planner::plan_in_room(const FragmentWork& work) {
  lanes_ = config::lanes_for(board_, work.tmus);
  BatchPlan plan;
  form_groups(work, plan);
  price_tags(work, plan);
  price_data(work, plan);
  price_back_end(work, plan);
  plan.edges = edge_cycles(plan.groups(), work.fragments);
  return plan;
}

Planner::Cycles Planner::take_room(size_t count) {
  return {std::exchange(room_, room_ + count), count};
}

Planner::Cycles Planner::copy_of(std::span<const uint16_t> cycles) {
  const Cycles copy = take_room(cycles.size());
  std::ranges::copy(cycles, copy.begin());
  return copy;
}

std::span<const uint16_t> Planner::one_cycle_each(uint32_t groups) {
  if (groups <= kOnes.size()) return std::span(kOnes).first(groups);
  const Cycles ones = take_room(groups);
  std::ranges::fill(ones, 1);
  return ones;
}

void Planner::form_groups(const FragmentWork& work, BatchPlan& plan) {
  if (lanes_ == 1) {
    plan.tag_cycles = one_cycle_each(work.fragments);
    return;
  }
  io::prefetch_to_write(std::span(room_, room_for(work) / 2));
  uint16_t* const groups_of_fragments = take_room(work.fragments + kStep).data();
  uint16_t* const first_fragments = room_;
  // Multiplying is faster than dividing, and exact up to 8,192 places.
  const auto per_lane = static_cast<uint16_t>(divide_up(1U << 16, lanes_));
  const auto whole_groups = [=](uint16_t places) -> uint16_t {
    return (uint32_t{places} * per_lane) >> 16;
  };
  const auto lanes = static_cast<uint16_t>(lanes_);
  // Counting from the start of a group: each place's group, and each group's first place.
  std::array<uint16_t, 2 * kStep> group_at;
  std::array<uint16_t, kStep> place_of;
  for (size_t place = 0; place < group_at.size(); ++place) group_at[place] = whole_groups(place);
  for (size_t group = 0; group < place_of.size(); ++group) place_of[group] = group * lanes;

  uint16_t groups = 0;
  uint16_t fragment = 0;
  for (const Span span : work.spans) {
    if (span.fragments == 0) continue;
    const uint16_t column = span.x % kStripPixels;
    const uint16_t empty_places = column - whole_groups(column) * lanes;
    for (uint16_t done = 0; done < span.fragments; done += kStep) {
      const uint16_t whole = whole_groups(empty_places + done);
      add_to_step(&group_at[empty_places + done - whole * lanes], groups + whole,
                  &groups_of_fragments[fragment + done]);
      add_to_step(place_of.data(), fragment - empty_places + done * lanes,
                  &first_fragments[groups + done]);
    }
    first_fragments[groups] = fragment;
    groups += whole_groups(empty_places + span.fragments - 1) + 1;
    fragment += span.fragments;
  }
  first_fragments[groups] = fragment;
  groups_of_fragments[fragment] = groups;
  take_room(groups + 1);
  plan.groups_of_fragments = groups_of_fragments;
  plan.first_fragments = first_fragments;
  plan.tag_cycles = one_cycle_each(groups);
}

// A footprint takes a cycle, and the slowest TMU sets the pace.
void Planner::price_tags(const FragmentWork& work, BatchPlan& plan) {
  Cycles cycles;
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) {
    const std::span counts(samples.footprint_counts, work.fragments);
    uint8_t every_bit = 0;
    for (const uint8_t count : counts) every_bit |= count;
    if (every_bit <= 1) continue;
    if (cycles.empty()) plan.tag_cycles = cycles = copy_of(plan.tag_cycles);
    raise_groups(plan, cycles, counts);
  }
  if (!cycles.empty()) plan.filtering = total(cycles) - plan.groups();
}

// The fragments of a group compete for the banks of a shared cache.
void Planner::price_data(const FragmentWork& work, BatchPlan& plan) {
  plan.data_cycles = plan.tag_cycles;
  const uint32_t together = board_.cache.sharing == config::CacheSharing::kShared ? lanes_ : 1;
  Cycles cycles;
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) {
    if (!banks_.may_conflict(samples, together)) continue;
    read_cycles_.resize(work.fragments);
    zeros_.resize(work.fragments);
    const uint16_t* const groups = together == 1 ? zeros_.data() : plan.groups_of_fragments;
    banks_.read_cycles(samples, {groups, work.fragments}, together, read_cycles_);
    if (cycles.empty()) plan.data_cycles = cycles = copy_of(plan.tag_cycles);
    if (together == 1) {
      raise_groups<uint16_t>(plan, cycles, read_cycles_);
      continue;
    }
    for (uint32_t group = 0; group < cycles.size(); ++group) {
      cycles[group] = std::max(cycles[group], read_cycles_[plan.first_fragments[group + 1] - 1]);
    }
  }
  if (!cycles.empty()) plan.conflicts = total(cycles) - plan.groups() - plan.filtering;
}

// Each pipeline has a back end of its own.
void Planner::price_back_end(const FragmentWork& work, BatchPlan& plan) {
  plan.back_end_cycles = plan.data_cycles;
  const uint16_t steady = back_end_.steady(work) ? back_end_.next_cycles(work) : 0;
  if (steady == 1) return;
  const Cycles cycles = copy_of(plan.data_cycles);
  for (uint16_t& of_group : cycles) {
    of_group = std::max<uint16_t>(of_group, steady != 0 ? steady : back_end_.next_cycles(work));
  }
  plan.back_end_cycles = cycles;
  plan.waiting = total(cycles) - plan.groups() - plan.filtering - plan.conflicts;
}

// What is left over goes to the next batch.
uint32_t Planner::edge_cycles(uint32_t groups, uint32_t fragments) {
  constexpr uint32_t kParts = 840;  // of a cycle: any number of lanes divides it
  edge_remainder_ += (groups * lanes_ - fragments) * (kParts / lanes_);
  const uint32_t cycles = edge_remainder_ / kParts;
  edge_remainder_ %= kParts;
  return cycles;
}

}  // namespace texsim::board::stage
