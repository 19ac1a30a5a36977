#include <gtest/gtest.h>

#include <optional>

#include "texsim/board/timing/memory/dram.hpp"
#include "texsim/board/timing/memory/texture_port.hpp"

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
    memory_.emplace(std::make_unique<Dram>(board_, counters_), false, counters_);
    port_ = make_texture_port(board_, bus_.emplace(board_, counters_), *memory_, counters_);
  }

  Cycle submit(Client client, Direction direction, uint32_t address, uint32_t bytes, Cycle at) {
    Answer answer;
    port_->submit({client, direction, Address(address), Bytes(bytes), at}, answer);
    return memory_->wait(answer);
  }
  Cycle read(uint32_t address, uint32_t bytes, Cycle at) {
    return submit(Client::kTexture, Direction::kRead, address, bytes, at);
  }

  bool crosses_the_bus(uint32_t address) {
    const uint64_t before = counters_.bus.texel_bytes;
    read(address, board_.cache.line, 0);
    return counters_.bus.texel_bytes != before;
  }

  config::BoardConfig board_;
  Counters counters_;
  std::optional<BusTiming> bus_;
  std::optional<Arbiter> memory_;
  std::unique_ptr<TexturePort> port_;
};

TEST_F(Organisations, AgpOverlapsTheLatencyOfReads) {
  board_.memory.latency = 50;
  build(config::Organisation::kPull);
  EXPECT_EQ(read(0, kLine, 100), 100 + kLineOnBus + 50);
  EXPECT_EQ(read(kLine, kLine, 100), 100 + 2 * kLineOnBus + 50);
  EXPECT_EQ(counters_.bus.bytes, 2 * kLine);
  EXPECT_EQ(counters_.memory.bytes_read, 0U);
}

TEST_F(Organisations, SidebandAddressingHidesTheOverheadOfLaterReads) {
  board_.bus.sideband = true;
  board_.host.latency = 30;
  build(config::Organisation::kPull);
  EXPECT_EQ(read(0, kLine, 100), 100 + 30 + kLineOnBus);
  EXPECT_EQ(read(kLine, kLine, 100), 100 + 30 + kLineOnBus + 8);
}

TEST_F(Organisations, HostLatencyLeavesSecondLevelHitsAlone) {
  board_.host.latency = 50;
  build(config::Organisation::kSecondLevel);
  EXPECT_EQ(read(0, kLine, 0), 50 + kLineOnBus);
  EXPECT_EQ(read(0, kLine, 200), 200 + kLine / 16 + board_.memory.cas);
}

TEST_F(Organisations, PciWaitsOutEachRead) {
  board_.memory.latency = 50;
  board_.bus.kind = config::BusKind::kPci;
  build(config::Organisation::kPull);
  read(0, kLine, 100);
  EXPECT_EQ(read(kLine, kLine, 100), 100 + 2 * (kLineOnBus + 50));
}

TEST_F(Organisations, SecondLevelServesARepeatFromItsOpenPage) {
  build(config::Organisation::kSecondLevel);
  EXPECT_EQ(read(5 * kBlock, kLine, 0), kLineOnBus);
  EXPECT_EQ(read(5 * kBlock, kLine, 100), 100 + kLine / 16 + board_.memory.cas);
}

TEST_F(Organisations, SecondLevelFillsAndDropsSingleSectors) {
  build(config::Organisation::kSecondLevel);
  EXPECT_TRUE(crosses_the_bus(0));
  EXPECT_TRUE(crosses_the_bus(kBlock - kLine));
  submit(Client::kUpload, Direction::kWrite, 32, 4, 0);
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
