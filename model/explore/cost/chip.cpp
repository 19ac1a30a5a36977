#include "texsim/explore/cost/chip.hpp"

#include <algorithm>
#include <cmath>

#include "texsim/config/board_shape.hpp"
#include "texsim/datapath/texture.hpp"
#include "texsim/explore/cost/logic_table.hpp"
#include "texsim/explore/cost/memories.hpp"
#include "texsim/explore/sram.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;
using datapath::kCorners;

constexpr double kFlipFlopUm2 = 384;  // the library's DFFPOSX1

// A clock that is faster than a block's longest path cuts the path, and each cut takes another
// copy of the block's registers. Delay goes with the feature size.
double block_mm2(const logic::Block& block, const BoardConfig& board) {
  const double scale = shrink(board.cost.process_nm);
  const double stages = block.longest_path_ns * std::sqrt(scale) * board.clock.mhz / 1e3;
  const double registers_um2 = std::max(stages - 1, 0.0) * block.flip_flops * kFlipFlopUm2;
  return (block.cell_um2 + registers_um2) * scale / 1e6;
}

// On the line through two measured sizes of a block.
double between(double at, double first, double first_mm2, double second, double second_mm2) {
  return first_mm2 + (second_mm2 - first_mm2) * (at - first) / (second - first);
}

uint32_t ways_of(const BoardConfig& board) { return board.cache.size == 0 ? 1 : board.cache.ways; }

// An ideal cache serves any pipeline in any cycle, so it is priced as one for each TMU.
double caches_mm2(const BoardConfig& board) {
  const uint32_t process = board.cost.process_nm;
  const double one = area_mm2(cache_sram(board), process);
  if (board.cache.banks == 0) return one * config::physical_tmus(board);
  // Tags are not banked, so they need a port for each texel that the banks give in a cycle.
  const auto tags = [&](uint32_t ports) {
    return area_mm2({.bits = static_cast<double>(sram_parts(board).cache_tags), .ports = ports},
                    process);
  };
  return (one + tags(std::min(board.cache.banks, kCorners)) - tags(1)) * config::cache_count(board);
}

}  // namespace

LogicAreas logic_areas(const BoardConfig& board) {
  const auto area = [&](const logic::Block& block) { return block_mm2(block, board); };
  const double addresses = area(logic::kAddressGenerator);
  const double filter = area(logic::kFilter);
  const Memories memories = memories_of(board);
  const double mean_width = static_cast<double>(memories.width) / memories.channels;
  const double controller =
      between(mean_width, 4, area(logic::kNarrowController), 16, area(logic::kWideController));
  LogicAreas areas;
  const double probes = board.filter.max_anisotropy > 1 ? area(logic::kProbes) : 0;
  areas.tmu = addresses + filter + probes +
              between(ways_of(board), 1, area(logic::kCacheOneWay), 4, area(logic::kCacheFourWays));
  areas.upload = area(logic::kDmaUnpack) + area(logic::kConverter) + area(logic::kTexelWriter);
  // Reordering, and an early depth test, are taken to need a second copy of what they stand beside.
  areas.memory_controller =
      controller * (board.memory.scheduler == config::Scheduler::kInOrder ? 1 : 2);
  areas.set_up = 2 * addresses;
  areas.pipeline = addresses + filter / 2 + (board.raster.early_depth ? controller : 0);
  areas.interfaces = 2 * area(logic::kDmaUnpack);
  return areas;
}

double all_logic_mm2(const BoardConfig& board) {
  const LogicAreas one = logic_areas(board);
  return one.tmu * config::physical_tmus(board) + one.upload +
         one.memory_controller * memories_of(board).channels + one.set_up +
         one.pipeline * board.raster.pipelines + one.interfaces;
}

Sram cache_sram(const BoardConfig& board) {
  // Every way's line is sensed at once, up to the widest in CACTI's table. Wider caches must read
  // their tags first.
  constexpr double kMostColumns = 4 * 64 * 8;
  const SramBits bits = sram_parts(board);
  const BoardConfig::Cache& cache = board.cache;
  if (cache.size == 0) return queue_sram(bits.cache_lines + bits.cache_tags);
  return {.bits = static_cast<double>(bits.cache_lines + bits.cache_tags),
          .columns = std::min(8.0 * cache.ways * cache.line, kMostColumns),
          .ports = cache.banks == 0 ? kCorners : 1,
          .banks = std::max(cache.banks, 1U)};
}

Parts area_by_part(const BoardConfig& board) {
  const uint32_t process = board.cost.process_nm;
  const auto queue = [&](double bits) { return area_mm2(queue_sram(bits), process); };
  const auto table = [&](double bits) {
    return area_mm2({.bits = bits, .columns = std::sqrt(bits)}, process);
  };
  const SramBits bits = sram_parts(board);
  const LogicAreas one = logic_areas(board);
  const uint32_t tmus = config::physical_tmus(board);
  const double palettes = kCorners * table(logic::kFilter.memory_bits / kCorners);
  return {
      {"cache", caches_mm2(board)},
      {"queues", tmus * (queue(bits.prefetch_fifo) + queue(bits.miss_queue)) +
                     queue(bits.host_fifos) + queue(bits.display_fifo)},
      {"pixel_cache", queue(bits.pixel_cache)},
      {"page_table", table(bits.page_table)},
      {"tmus", tmus * (one.tmu + palettes)},
      {"upload", one.upload + table(logic::kConverter.memory_bits)},
      {"memory_controllers", memories_of(board).channels * one.memory_controller},
      {"set_up", one.set_up, true},
      {"pipelines", board.raster.pipelines * one.pipeline, true},
      {"interfaces", one.interfaces, true},
  };
}

}  // namespace texsim::explore
