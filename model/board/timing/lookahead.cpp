#include "texsim/board/timing/lookahead.hpp"

#include "texsim/board/prefetch.hpp"

namespace texsim::board {
namespace {

void prefetch_batch(const FragmentWork& batch, const stage::BatchPlan& plan) {
  prefetch(batch.primitives);
  if (!plan.takes_a_cycle_a_group()) {
    prefetch(plan.tag_cycles);
    prefetch(plan.data_cycles);
  }
  if (plan.first_fragments != nullptr) {
    prefetch(std::span(plan.groups_of_fragments, batch.fragments));
  }
  if (batch.outcomes != nullptr) {
    prefetch(batch.spans);
    prefetch(std::span(batch.outcomes, batch.fragments));
  }
}

}  // namespace

void Lookahead::Findings::prefetch_with(const WorkChunk& chunk) const {
  prefetch(std::span(chunk.records));
  prefetch(std::span(plans.batches));
  prefetch(std::span(misses.misses));
  auto plan = plans.batches.begin();
  for (const Work& work : chunk.records) {
    if (const auto* batch = std::get_if<FragmentWork>(&work)) prefetch_batch(*batch, *plan++);
  }
}

void Lookahead::read(const WorkChunk& chunk, Findings& findings) {
  planner_.plan(chunk, findings.plans);
  findings.misses.clear();
  for (const Work& work : chunk.records) {
    if (const auto* batch = std::get_if<FragmentWork>(&work)) {
      for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) {
        findings.misses.add(tags_.look_up(*batch, tmu));
      }
    } else if (const auto* row = std::get_if<UploadWork>(&work)) {
      tags_.invalidate(*row);
    }
  }
  findings.of_tags = counters_;
}

}  // namespace texsim::board
