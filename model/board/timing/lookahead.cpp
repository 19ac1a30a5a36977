#include "texsim/board/timing/lookahead.hpp"

namespace texsim::board {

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
