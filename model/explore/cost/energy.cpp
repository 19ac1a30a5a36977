#include "texsim/explore/cost/energy.hpp"

#include <algorithm>

#include "texsim/config/board_shape.hpp"
#include "texsim/explore/cost/chip.hpp"
#include "texsim/explore/cost/memories.hpp"
#include "texsim/explore/metrics.hpp"

namespace texsim::explore {
namespace {

using config::BoardConfig;

// Estimates: what a square millimetre of busy logic takes in a cycle, and its clock's share of it.
constexpr double kLogicNjPerMm2 = 1.2;
constexpr double kClockShare = 0.3;

// From the greatest currents of Micron's MT48LC16M16A2-75, a chip that is two bytes wide.
namespace dram {
constexpr double kChipBytes = 2;
constexpr double kVolts = 3.3;
constexpr double kStandbyAmps = 0.040;
constexpr double kRowCycleNs = 66;
constexpr double kClockNs = 7.5;
constexpr double kRefreshEveryNs = 64e6 / 8192;

constexpr double kRowNj = (0.125 - kStandbyAmps) * kVolts * kRowCycleNs;
constexpr double kByteNj = (0.135 - kStandbyAmps) * kVolts * kClockNs / kChipBytes;
constexpr double kIdleWatts =
    kVolts * (kStandbyAmps + (0.270 - kStandbyAmps) * kRowCycleNs / kRefreshEveryNs);
}  // namespace dram

constexpr double kCacheWordBytes = 8;

double cache_read_nj(const BoardConfig& board) {
  constexpr uint32_t kMostWaysRead = 4;
  const uint32_t ways = board.cache.size == 0 ? 0 : std::min(board.cache.ways, kMostWaysRead);
  return read_nanojoules(cache_sram(board), ways, board.cost.process_nm);
}

double logic_nj(const BoardConfig& board, const board::Counters& c) {
  const LogicAreas one = logic_areas(board);
  const double busy_mm2_cycles = one.tmu * all_tmus(c).footprints + one.pipeline * c.fragments +
                                 one.upload * c.uploads.elements +
                                 one.set_up * c.primitives * board.raster.setup_cycles;
  return kLogicNjPerMm2 *
         (kClockShare * all_logic_mm2(board) * c.cycles + (1 - kClockShare) * busy_mm2_cycles);
}

double memory_nj(const BoardConfig& board, const board::Counters& c) {
  double bytes = memory_bytes(c);
  if (board.framebuffer.memory == config::FramebufferMemory::kIdeal) {
    // Its traffic is not simulated, so each fragment is taken to move one colour and one depth.
    bytes += c.fragments * (config::colour_bytes(board) + config::depth_bytes(board));
  }
  const double nanoseconds = milliseconds(c.cycles, board) * 1e6;
  return dram::kByteNj * bytes +
         dram::kRowNj * c.memory.page_misses * board.memory.width / dram::kChipBytes +
         dram::kIdleWatts * nanoseconds * memories_of(board).width / dram::kChipBytes;
}

}  // namespace

Parts energy_by_part(const BoardConfig& board, const board::Counters& counters) {
  const auto a_frame = [&](double nanojoules) { return ratio(nanojoules / 1e6, counters.frames); };
  const board::Counters::Tmu tmus = all_tmus(counters);
  const double cache_words = tmus.lookups + tmus.misses * (board.cache.line / kCacheWordBytes);
  // A byte on the bus comes from the host's DRAM.
  return {{"logic", a_frame(logic_nj(board, counters))},
          {"cache", a_frame(cache_words * cache_read_nj(board))},
          {"memory", a_frame(memory_nj(board, counters))},
          {"bus", a_frame(counters.bus.bytes * dram::kByteNj)}};
}

double peak_watts(const BoardConfig& board) {
  const double core_nj =
      kLogicNjPerMm2 * all_logic_mm2(board) + config::physical_tmus(board) * cache_read_nj(board);
  const double memory_width = memories_of(board).width;
  const double megabytes_a_second =
      memory_width * config::memory_mhz(board) +
      board.bus.width * board.bus.transfers_per_clock * (board.bus.khz / 1e3);
  return (core_nj * board.clock.mhz + dram::kByteNj * megabytes_a_second) / 1e3 +
         dram::kIdleWatts * memory_width / dram::kChipBytes;
}

}  // namespace texsim::explore
