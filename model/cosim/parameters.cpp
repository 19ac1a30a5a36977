#include "texsim/cosim/parameters.hpp"

#include <fmt/format.h>

#include <bit>

#include "texsim/cosim/modelled_only.hpp"
#include "texsim/io/error.hpp"

namespace texsim::cosim {
namespace {

// A line must hold the largest element.
constexpr uint32_t kShortestLine = 16;
// Beyond these, Verilating takes many minutes.
constexpr uint32_t kMostWays = 64;
constexpr uint32_t kMostLines = 8192;
constexpr uint32_t kLongestBurst = 256;
constexpr uint32_t kLongestLine = 512;

void check(const config::BoardConfig& board) {
  const auto need = [&](bool met, const std::string& requirement) {
    if (!met)
      throw io::InputError(fmt::format("board {}: the RTL needs {}", board.name, requirement));
  };
  const config::BoardConfig::Cache& cache = board.cache;
  const config::BoardConfig::Memory& memory = board.memory;
  need(memory.organisation == config::Organisation::kPush, "memory.organisation=push");
  need(cache.holds == config::CacheContents::kBlocks, "cache.holds=blocks");
  const std::vector<std::string> settings = settings_for_rtl(board);
  need(settings.empty(), fmt::format("{}", fmt::join(settings, ", ")));
  need(cache.policy <= config::CachePolicy::kRandom, "cache.policy to be lru, fifo or random");
  need(cache.line >= kShortestLine, fmt::format("cache.line to be at least {}", kShortestLine));
  need(cache.size == 0 || cache.ways <= kMostWays,
       fmt::format("cache.ways to be at most {}", kMostWays));
  need(cache.size / cache.line <= kMostLines,
       fmt::format("cache.size to be at most {} times cache.line", kMostLines));
  need(cache.line <= kLongestLine, fmt::format("cache.line to be at most {}", kLongestLine));
  need(memory.interleaved || memory.width <= cache.line, "memory.width to be at most cache.line");
  need(memory.width * memory.burst <= kLongestBurst,
       fmt::format("memory.width times memory.burst to be at most {}", kLongestBurst));
}

}  // namespace

std::vector<std::string> rtl_parameters(const config::BoardConfig& board) {
  check(board);
  std::vector<std::string> parameters;
  const auto add = [&](const char* name, auto value) {
    parameters.push_back(fmt::format("{}={}", name, static_cast<uint32_t>(value)));
  };
  add("Tmus", board.tmu.count);
  add("AddressBits", std::bit_width(board.memory.size - 1));
  add("FractionBits", board.filter.fraction_bits);
  add("LayoutOrder", board.layout.order);
  add("BlockLog2", std::countr_zero(board.layout.block));
  add("CacheBytes", board.cache.size);
  add("Ways", board.cache.ways);
  add("LineBytes", board.cache.line);
  add("Policy", board.cache.policy);
  add("PrefetchDepth", board.cache.prefetch_depth);
  add("MissQueue", board.cache.miss_queue);
  add("Channels", channel_count(board));
  add("Interleaved", board.memory.interleaved);
  add("MemoryWidth", board.memory.width);
  add("MemoryBurst", board.memory.burst);
  add("Banks", board.memory.banks);
  add("PageBytes", board.memory.page);
  add("BusBurstBytes", board.bus.burst);
  add("DmaFifoBursts", board.dma.fifo_bursts);
  // The released RTL lacks these, so each is named only when it leaves its default.
  if (board.clock.pipelined) add("Pipelined", true);
  return parameters;
}

}  // namespace texsim::cosim
