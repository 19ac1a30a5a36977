#include "texsim/explore/ideals.hpp"

#include <fmt/format.h>

#include "texsim/config/values.hpp"

namespace texsim::explore {
namespace {

using Board = config::BoardConfig;

bool always(const Board&) { return true; }
bool has_cache(const Board& board) { return board.cache.size != 0; }
bool has_real_framebuffer(const Board& board) {
  return board.framebuffer.memory != config::FramebufferMemory::kIdeal;
}

constexpr IdealSetting kIdealSettings[] = {
    {"framebuffer.memory", "ideal", "colour, depth and scan-out", always},
    {"display.hz", "0", "scan-out", has_real_framebuffer},
    {"cache.banks", "0", "the cache's ports", has_cache},
    {"clock.pipelined", "false", "the datapaths' depth", always},
    {"memory.kind", "ideal", "DRAM's rules", always},
    {"memory.refresh_interval", "0", "refresh", always},
};

}  // namespace

bool IdealSetting::is_set_on(const Board& board) const {
  return config::short_value(board, config::find_key(key)) == value;
}

std::span<const IdealSetting> ideal_settings() { return kIdealSettings; }

std::vector<std::string> ideals_of(const Board& board) {
  std::vector<std::string> ideals;
  for (const IdealSetting& ideal : kIdealSettings) {
    if (ideal.is_set_on(board) && ideal.is_worth_naming(board)) {
      ideals.push_back(fmt::format("{} ({})", ideal.what_is_free, ideal.key));
    }
  }
  if (board.memory.organisation != config::Organisation::kPush) {
    ideals.emplace_back("storing converted texels in host memory (memory.organisation)");
  }
  ideals.emplace_back("the host's processor");
  return ideals;
}

}  // namespace texsim::explore
