#include "texsim/explore/cost/cost.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace texsim::explore {
namespace {

using config::BoardConfig;

double amount(const Parts& parts, std::string_view name) {
  return std::find_if(parts.begin(), parts.end(), [&](auto& part) { return part.name == name; })
      ->amount;
}

BoardConfig buildable() {
  BoardConfig board;
  board.cache.banks = 4;
  board.framebuffer.memory = config::FramebufferMemory::kShared;
  return board;
}

TEST(Cost, MoreOfAnyPartCostsMore) {
  using Change = void (*)(BoardConfig&);
  const Change changes[] = {
      [](BoardConfig& b) { b.clock.mhz = 101; },
      [](BoardConfig& b) { b.tmu.count = 3; },
      [](BoardConfig& b) { b.raster.pipelines = 2; },
      [](BoardConfig& b) { b.raster.early_depth = true; },
      [](BoardConfig& b) { b.filter.max_anisotropy = 2; },
      [](BoardConfig& b) { b.cache.size *= 2; },
      [](BoardConfig& b) { b.cache.ways *= 2; },
      [](BoardConfig& b) { b.cache.banks = 8; },
      [](BoardConfig& b) { b.cache.banks = 0; },
      [](BoardConfig& b) { b.cache.prefetch_depth += 1; },
      [](BoardConfig& b) { b.cache.miss_queue += 1; },
      [](BoardConfig& b) { b.command.fifo_depth += 1; },
      [](BoardConfig& b) { b.memory.size *= 2; },
      [](BoardConfig& b) { b.memory.width *= 2; },
      [](BoardConfig& b) { b.memory.channels = 2; },
      [](BoardConfig& b) { b.memory.mhz = 125; },
      [](BoardConfig& b) { b.memory.per_tmu = true; },
      [](BoardConfig& b) { b.memory.scheduler = config::Scheduler::kFirstReady; },
      [](BoardConfig& b) { b.memory.organisation = config::Organisation::kSecondLevel; },
      [](BoardConfig& b) { b.framebuffer.spans *= 2; },
      [](BoardConfig& b) { b.framebuffer.memory = config::FramebufferMemory::kOwn; },
      [](BoardConfig& b) { b.framebuffer.memory = config::FramebufferMemory::kIdeal; },
      [](BoardConfig& b) { b.bus.width *= 2; },
      [](BoardConfig& b) { b.bus.transfers_per_clock *= 2; },
      [](BoardConfig& b) { b.bus.sideband = true; },
  };
  for (const Change& change : changes) {
    BoardConfig board = buildable();
    change(board);
    EXPECT_GT(cost_of(board).of(Measure::kPrice), cost_of(buildable()).of(Measure::kPrice))
        << &change - changes;
  }
}

TEST(Cost, PinsByHand) {
  // 16 + 4 bytes with their masks, 20 for addresses, 26 for AGP and 30 others; a third more supply.
  EXPECT_EQ(cost_of(buildable()).pins, 256U + 85);
}

TEST(Cost, DramEnergyByHand) {
  // A second of eight chips at 3.3 V: 40 mA, and 230 mA more for 66 ns of every 7,812.5.
  board::Counters idle;
  idle.frames = 1;
  idle.cycles = 100'000'000;
  const auto memory_mj = [](const board::Counters& counters) {
    return amount(cost_of(buildable(), counters).energy_mj, "memory");
  };
  EXPECT_NEAR(memory_mj(idle), 1107.3, 0.1);
  // A million beats of 95 mA for 7.5 ns, and as many rows of 85 mA for 66 ns, in each chip.
  board::Counters busy = idle;
  busy.memory.bytes_by_client.texture = 16'000'000;
  busy.memory.page_misses = 1'000'000;
  EXPECT_NEAR(memory_mj(busy) - memory_mj(idle), 18.81 + 148.10, 0.01);
}

TEST(Cost, TheProcessLimitsTheClockAndTheDie) {
  BoardConfig board = buildable();
  board.clock.mhz = 200;
  EXPECT_EQ(reason_unbuildable(board), "");
  board.cost.process_nm = 350;
  EXPECT_NE(reason_unbuildable(board), "");
  board = buildable();
  board.bus.transfers_per_clock = 16;
  EXPECT_NE(reason_unbuildable(board), "");
  board = buildable();
  board.cache.size = 4U << 20;
  EXPECT_NE(reason_unbuildable(board), "");
}

}  // namespace
}  // namespace texsim::explore
