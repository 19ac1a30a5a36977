#include "texsim/cosim/parameters.hpp"

#include <fmt/format.h>

#include <bit>

#include "texsim/config/board_shape.hpp"
#include "texsim/io/error.hpp"
#include "texsim/packet/board_facts.hpp"
#include "texsim/ports/sampler_encoding.hpp"

namespace texsim::cosim {
namespace {

// A line must hold the largest element.
constexpr uint32_t kShortestLine = 16;
// Beyond these, Verilating takes many minutes.
constexpr uint32_t kMostWays = 64;
constexpr uint32_t kMostLines = 8192;
constexpr uint32_t kLongestBurst = 256;
constexpr uint32_t kLongestLine = 512;

constexpr uint32_t kBankWordBytes = 4;
constexpr uint32_t kLongestSdramBurst = 8;

struct Needs {
  const config::BoardConfig& board;

  void operator()(bool met, const std::string& requirement) const {
    if (met) return;
    throw io::InputError(fmt::format("board {}: the RTL needs {}", board.name, requirement));
  }
};

uint32_t banks_of(const config::BoardConfig& board) {
  return board.cache.size == 0 ? 0 : board.cache.banks;
}

// A bank is chosen by address bits, so those of a texel's x and y must lie within a line.
void check_banks(const config::BoardConfig& board) {
  const Needs need{board};
  const uint32_t banks = banks_of(board);
  if (banks == 0)
    return need(board.raster.pipelines == 1, "raster.pipelines=1, or a cache with cache.banks");
  need(config::physical_tmus(board) <= ports::kMostUnits,
       fmt::format("raster.pipelines times tmu.count to be at most {}", ports::kMostUnits));
  need(board.raster.pipelines == 1 || board.cache.sharing == config::CacheSharing::kShared,
       "cache.sharing=shared");
  if (banks == 1) return;
  const bool morton = board.layout.order == config::LayoutOrder::kMorton;
  need(morton || (board.layout.order == config::LayoutOrder::kBlocked && board.layout.block >= 4),
       "layout.order=morton, or blocked with a layout.block of 4 or more, for cache.banks");
  const uint32_t shortest = kBankWordBytes * (morton ? banks : 2 * board.layout.block);
  need(board.cache.line >= shortest,
       fmt::format("cache.line to be at least {}, for cache.banks", shortest));
}

void check_memory(const config::BoardConfig& board) {
  const Needs need{board};
  const config::BoardConfig::Memory& memory = board.memory;
  const bool one_clock = config::memory_mhz(board) == board.clock.mhz;
  need(memory.kind != config::MemoryKind::kEdo, "memory.kind to be ideal or sdram");
  need(memory.channels == 1, "memory.channels=1");
  need(memory.overhead == 0, "memory.overhead=0");
  need(memory.textures == config::TmuTextures::kAll, "memory.textures=all");
  need(board.framebuffer.memory != config::FramebufferMemory::kOwn,
       "framebuffer.memory to be ideal or shared");
  if (memory.kind == config::MemoryKind::kIdeal) {
    need(one_clock, "memory.kind=sdram, for memory.mhz");
    need(memory.mapping == config::BankMapping::kRotating, "memory.kind=sdram, for memory.mapping");
    return need(board.framebuffer.memory == config::FramebufferMemory::kIdeal,
                "memory.kind=sdram, for a shared framebuffer.memory");
  }
  need(one_clock || board.clock.pipelined, "clock.pipelined=true, for memory.mhz");
  need(memory.cas != 0, "memory.cas to be at least 1, for SDRAM");
  need(!memory.per_tmu && !memory.interleaved,
       "memory.per_tmu=false and memory.interleaved=false, for SDRAM");
  need(memory.burst <= kLongestSdramBurst && memory.width * memory.burst <= memory.page,
       fmt::format("memory.burst to be at most {}, and within a page, for SDRAM",
                   kLongestSdramBurst));
  need(memory.mapping != config::BankMapping::kContiguous ||
           (std::has_single_bit(memory.size) && memory.size >= memory.page * memory.banks),
       "a memory.size that is a power of two, with a page for each bank, for a contiguous mapping");
}

void check(const config::BoardConfig& board) {
  const Needs need{board};
  const config::BoardConfig::Cache& cache = board.cache;
  const config::BoardConfig::Memory& memory = board.memory;
  need(memory.organisation != config::Organisation::kSecondLevel,
       "memory.organisation to be push or pull");
  need(!pulls(board) || (cache.line <= board.bus.burst && !memory.per_tmu && !memory.interleaved),
       "cache.line to be at most bus.burst, and memory.per_tmu and interleaved false, for pull");
  need(cache.holds == config::CacheContents::kBlocks, "cache.holds=blocks");
  need(!board.raster.early_depth, "raster.early_depth=false");
  need(cache.policy <= config::CachePolicy::kSrrip,
       "cache.policy to be lru, fifo, random, plru or srrip");
  check_banks(board);
  check_memory(board);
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
  const auto add_later = [&](const char* name, auto value, uint32_t otherwise = 0) {
    if (static_cast<uint32_t>(value) != otherwise) add(name, value);
  };
  add_later("Pipelined", board.clock.pipelined);
  add_later("PullBits",
            pulls(board) ? std::bit_width(packet::texture_address_space(board) - 1) : 0);
  add_later("Anisotropic", board.filter.max_anisotropy > 1);
  add_later("CacheIndex", board.cache.index);
  add_later("CacheSplit", board.cache.split);
  add_later("CacheBanks", banks_of(board));
  add_later("Pipelines", board.raster.pipelines, 1);
  add_later("Pairing", board.raster.pairing && board.raster.pipelines > 1);
  if (board.memory.kind != config::MemoryKind::kSdram) return parameters;
  add("Sdram", true);
  add("TwoClocks", config::memory_mhz(board) != board.clock.mhz);
  add("Mapping", board.memory.mapping);
  add("FirstReady", board.memory.scheduler == config::Scheduler::kFirstReady);
  add("PortQueue", board.framebuffer.spans);
  return parameters;
}

}  // namespace texsim::cosim
