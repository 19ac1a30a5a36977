#include <gtest/gtest.h>

#include "texsim/board/timing/memory_port.hpp"

namespace texsim::board {
namespace {

// A bus clock is a cycle, so a line of 64 bytes takes 8 of overhead and 8 of data.
constexpr Cycle kLineOnBus = 16;
constexpr uint32_t kLine = 64;
constexpr uint32_t kBlock = 4096;

class Organisations : public testing::Test {
 protected:
  void build(config::Organisation organisation) {
    board_.bus.khz = board_.clock.mhz * 1000;
    board_.memory.organisation = organisation;
    board_.memory.size = 4 * kBlock;
    board_.memory.block = kBlock;
    port_ = make_memory_port(board_, bus_.emplace(board_, counters_), counters_);
  }

  bool crosses_the_bus(uint32_t address) {
    const uint64_t before = counters_.bus.texel_bytes;
    port_->read(0, address, board_.cache.line, 0);
    return counters_.bus.texel_bytes != before;
  }

  config::BoardConfig board_;
  Counters counters_;
  std::optional<BusTiming> bus_;
  std::unique_ptr<MemoryPort> port_;
};

TEST_F(Organisations, AgpOverlapsTheLatencyOfReads) {
  board_.memory.latency = 50;
  build(config::Organisation::kPull);
  EXPECT_EQ(port_->read(0, 0, kLine, 100), 100 + kLineOnBus + 50);
  EXPECT_EQ(port_->read(0, kLine, kLine, 100), 100 + 2 * kLineOnBus + 50);
  EXPECT_EQ(counters_.bus.bytes, 2 * kLine);
  EXPECT_EQ(counters_.memory.bytes_read, 0U);
}

TEST_F(Organisations, PciWaitsOutEachRead) {
  board_.memory.latency = 50;
  board_.bus.kind = config::BusKind::kPci;
  build(config::Organisation::kPull);
  port_->read(0, 0, kLine, 100);
  EXPECT_EQ(port_->read(0, kLine, kLine, 100), 100 + 2 * (kLineOnBus + 50));
}

TEST_F(Organisations, SecondLevelServesARepeatFromItsOpenPage) {
  build(config::Organisation::kSecondLevel);
  EXPECT_EQ(port_->read(0, 5 * kBlock, kLine, 0), kLineOnBus);
  EXPECT_EQ(port_->read(0, 5 * kBlock, kLine, 100), 100 + kLine / 16 + board_.memory.cas);
}

TEST_F(Organisations, SecondLevelFillsAndDropsSingleSectors) {
  build(config::Organisation::kSecondLevel);
  EXPECT_TRUE(crosses_the_bus(0));
  EXPECT_TRUE(crosses_the_bus(kBlock - kLine));
  port_->write(32, 4, 0);
  EXPECT_TRUE(crosses_the_bus(0));
  EXPECT_FALSE(crosses_the_bus(kBlock - kLine));
}

TEST_F(Organisations, TheClockSparesABlockThatWasUsedAgain) {
  build(config::Organisation::kSecondLevel);
  for (const uint32_t block : {0, 1, 2, 3, 4}) EXPECT_TRUE(crosses_the_bus(block * kBlock));
  EXPECT_FALSE(crosses_the_bus(1 * kBlock));
  EXPECT_TRUE(crosses_the_bus(5 * kBlock));
  EXPECT_FALSE(crosses_the_bus(1 * kBlock));
  EXPECT_EQ(counters_.residency.evictions, 2U);
  EXPECT_TRUE(crosses_the_bus(2 * kBlock));
}

}  // namespace
}  // namespace texsim::board
