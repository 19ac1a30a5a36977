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

  if (back_end.steady(work)) {
    back_end_cycles.assign(work.fragments, back_end.next_cycles(work));
  } else {
    back_end_cycles.resize(work.fragments);
    for (uint16_t& cycles : back_end_cycles) cycles = back_end.next_cycles(work);
  }
  raise_to(back_end_cycles, tag_cycles.data());

  const uint32_t filtering = total(tag_cycles);
  timeline.book(work.fragments, Cause::kFill);
  timeline.book(filtering - work.fragments, Cause::kFilter);
  timeline.book(total(back_end_cycles) - filtering, Cause::kBackEnd);
}

}  // namespace texsim::board::stage
