#include "texsim/explore/ideals.hpp"

namespace texsim::explore {

std::vector<std::string> ideals_of(const config::BoardConfig& board) {
  const bool ideal_framebuffer = board.framebuffer.memory == config::FramebufferMemory::kIdeal;
  std::vector<std::string> ideals;
  const auto add = [&](bool applies, const char* what) {
    if (applies) ideals.emplace_back(what);
  };
  add(ideal_framebuffer, "colour, depth and scan-out (framebuffer.memory)");
  add(!ideal_framebuffer && board.display.hz == 0, "scan-out (display.hz)");
  add(board.cache.size != 0 && board.cache.banks == 0, "the cache's ports (cache.banks)");
  add(board.memory.kind == config::MemoryKind::kIdeal, "DRAM's rules (memory.kind)");
  add(board.memory.refresh_interval == 0, "refresh (memory.refresh_interval)");
  add(board.memory.organisation != config::Organisation::kPush,
      "storing converted texels in host memory (memory.organisation)");
  add(true, "the host's processor");
  return ideals;
}

}  // namespace texsim::explore
