#include "texsim/verify/erratum.hpp"

namespace texsim::verify {

bool meets_erratum(const Bench& bench, cosim::PowerOn power_on) {
  // The first cycle after the command is taken, when the bus has not yet been asked for anything.
  constexpr uint64_t kCycle = 2;
  if (power_on.bits == cosim::PowerOn::Bits::kZeros) return false;
  Case probe;
  probe.conditions.power_on = power_on;
  probe.steps = {Upload()};
  const std::optional<cosim::Mismatch> first = bench.run(probe).findings.first_mismatch;
  return first && first->block == cosim::Block::kDmaUnpack && first->what == "a pixel" &&
         first->cycle == kCycle;
}

Case around_erratum(Case work) {
  work.steps.insert(work.steps.begin(), {Upload(), Reset()});
  return work;
}

}  // namespace texsim::verify
