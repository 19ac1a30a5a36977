#include "texsim/board/timing/lookahead.hpp"

#include "texsim/io/prefetch.hpp"

namespace texsim::board {
namespace {

void prefetch_batch(const FragmentWork& batch, const stage::BatchPlan& plan) {
  io::prefetch(batch.primitives);
  if (!plan.takes_a_cycle_a_group()) {
    io::prefetch(plan.tag_cycles);
    io::prefetch(plan.data_cycles);
  }
  if (plan.first_fragments != nullptr) {
    io::prefetch(std::span(plan.groups_of_fragments, batch.fragments));
  }
  if (batch.outcomes != nullptr) {
    io::prefetch(batch.spans);
    io::prefetch(std::span(batch.outcomes, batch.fragments));
  }
}

// Most samples have one footprint.
void prefetch_samples(const Work& work) {
  const auto* batch = std::get_if<FragmentWork>(&work);
  if (batch == nullptr) return;
  io::prefetch(batch->primitives);
  for (const SampleWork& samples : std::span(batch->samples).first(batch->tmus)) {
    io::prefetch(std::span(samples.footprint_counts, batch->fragments));
    io::prefetch(std::span(samples.addresses, samples.corner(1, 0)));
  }
}

}  // namespace

void Lookahead::Findings::prefetch_with(const WorkChunk& chunk) const {
  io::prefetch(std::span(chunk.records));
  io::prefetch(std::span(plans.batches));
  io::prefetch(std::span(misses.misses));
  auto plan = plans.batches.begin();
  for (const Work& work : chunk.records) {
    if (const auto* batch = std::get_if<FragmentWork>(&work)) prefetch_batch(*batch, *plan++);
  }
}

void Lookahead::read(const WorkChunk& chunk, Findings& findings) {
  io::prefetch(std::span(chunk.records));
  findings.misses.clear();
  for (const Work& work : chunk.records) {
    if (&work != &chunk.records.back()) prefetch_samples(*std::next(&work));
    if (const auto* batch = std::get_if<FragmentWork>(&work)) {
      for (uint32_t tmu = 0; tmu < batch->tmus; ++tmu) {
        findings.misses.add(tags_.look_up(*batch, tmu));
      }
    } else if (const auto* row = std::get_if<UploadWork>(&work)) {
      tags_.invalidate(*row);
    }
  }
  planner_.plan(chunk, findings.plans);
  findings.of_tags = counters_;
}

}  // namespace texsim::board
