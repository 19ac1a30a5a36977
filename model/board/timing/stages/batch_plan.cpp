#include "texsim/board/timing/stages/batch_plan.hpp"

#include <algorithm>
#include <numeric>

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
  // A footprint takes a cycle, and the slowest TMU sets the pace.
  tag_cycles.assign(work.fragments, 1);
  for (uint32_t tmu = 0; tmu < work.tmus; ++tmu) {
    raise_to(tag_cycles, work.samples[tmu].footprint_counts);
  }

  data_cycles = tag_cycles;
  for (const SampleWork& samples : std::span(work.samples).first(work.tmus)) {
    if (!banks_.may_conflict(samples, 1)) continue;
    for (uint32_t group = 0; group < work.fragments; ++group) {
      data_cycles[group] =
          std::max<uint32_t>(data_cycles[group], banks_.read_cycles(samples, group, 1));
    }
  }

  if (back_end.steady(work)) {
    back_end_cycles.assign(work.fragments, back_end.next_cycles(work));
  } else {
    back_end_cycles.resize(work.fragments);
    for (uint16_t& cycles : back_end_cycles) cycles = back_end.next_cycles(work);
  }
  raise_to(back_end_cycles, data_cycles.data());

  const uint32_t filtering = total(tag_cycles);
  timeline.book(work.fragments, Cause::kFill);
  timeline.book(filtering - work.fragments, Cause::kFilter);
  timeline.book(total(data_cycles) - filtering, Cause::kBankConflict);
  timeline.book(total(back_end_cycles) - total(data_cycles), Cause::kBackEnd);
}

}  // namespace texsim::board::stage
