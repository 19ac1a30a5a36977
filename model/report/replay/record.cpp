#include "texsim/report/replay/record.hpp"

#include <algorithm>

namespace texsim::report {

std::vector<board::Cycle> Record::frame_cycles() const {
  std::vector<board::Cycle> cycles(frames.size());
  std::transform(frames.begin(), frames.end(), cycles.begin(),
                 [](const board::Counters& frame) { return frame.cycles; });
  return cycles;
}

const driver::TextureRecord* Record::texture(uint32_t id) const {
  const auto found = std::partition_point(textures.begin(), textures.end(),
                                          [id](const auto& other) { return other.id < id; });
  return found != textures.end() && found->id == id ? &*found : nullptr;
}

uint64_t Record::whole_bytes(const explore::WorkingSet& working_set) const {
  uint64_t bytes = 0;
  for (const uint32_t id : working_set.textures) {
    if (const driver::TextureRecord* known = texture(id)) bytes += known->bytes;
  }
  return bytes;
}

}  // namespace texsim::report
