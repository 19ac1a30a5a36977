// The vector code for a batch's bank conflicts, against the plain rule for one group.
#include <gtest/gtest.h>

#include <random>
#include <vector>

#include "texsim/board/timing/cache/cache_banks.hpp"

namespace texsim::board {
namespace {

// At the corner of a block of four by four, 16-bit texels lie in words 0 and 2, which only eight
// banks tell apart. A 16-byte compressed block is words 0 to 3, in banks 0, 1, 4 and 5 of eight.
TEST(CacheBanks, AWordHoldsTwoNarrowTexelsOrPartOfAWideOne) {
  const std::array<StoredLevel, 1> levels = {{{0, 1024, 2, 2}}};
  const uint8_t one_footprint = 1;
  config::BoardConfig board;
  board.cache.bank_unit = config::BankUnit::kWord;
  const auto cycles = [&](uint32_t banks, uint32_t bytes, datapath::Footprint corners) {
    board.cache.banks = banks;
    return CacheBanks(board).read_cycles(
        {0, bytes, false, &one_footprint, nullptr, corners.data(), 1, levels}, 0, 1);
  };
  EXPECT_EQ(cycles(1, 2, {0, 2, 8, 10}), 2);
  EXPECT_EQ(cycles(4, 2, {0, 2, 8, 10}), 2);
  EXPECT_EQ(cycles(8, 2, {0, 2, 8, 10}), 1);
  EXPECT_EQ(cycles(1, 16, {0, 0, 0, 0}), 4);
  EXPECT_EQ(cycles(4, 16, {0, 0, 0, 0}), 2);
  EXPECT_EQ(cycles(8, 16, {0, 0, 0, 0}), 1);
  board.layout.order = config::LayoutOrder::kLinear;
  EXPECT_EQ(cycles(1, 2, {0, 2, 8, 10}), 4);
}

TEST(CacheBanks, ABatchReadsAsItsGroupsDo) {
  // Levels with tiles of 8, 4, 2 and 1 texels across.
  const std::array<StoredLevel, 4> levels = {
      {{64, 1024, 2, 3}, {2048, 192, 3, 2}, {1088, 48, 3, 1}, {4096, 60, 5, 0}}};
  constexpr uint32_t kFootprints = 3;
  std::mt19937 random(1);
  for (int run = 0; run < 300; ++run) {
    config::BoardConfig board;
    board.cache.banks = 1U << random() % 4;
    board.layout.order =
        run % 2 == 0 ? config::LayoutOrder::kMorton : config::LayoutOrder::kBlocked;
    if (run % 7 == 0) board.cache.holds = config::CacheContents::kTexels;
    if (random() % 2 == 0) board.cache.bank_unit = config::BankUnit::kWord;
    const uint32_t bytes = 1U << random() % 5;
    const uint32_t together = 1 + random() % 8;
    const uint32_t fragments = 1 + random() % 600;

    std::vector<uint8_t> counts(fragments);
    std::vector<uint32_t> addresses(kFootprints * 4 * fragments);
    std::vector<uint16_t> group_of(fragments);
    std::vector<uint32_t> first_of(fragments);
    for (uint32_t i = 0, first = 0, group = 0; i < fragments; ++i) {
      if (i - first == together || (i != 0 && random() % 8 == 0)) first = i, ++group;
      group_of[i] = group;
      first_of[i] = first;
      counts[i] = random() % (kFootprints + 1);
      for (uint32_t index = 0; index < kFootprints; ++index) {
        const StoredLevel& level = levels[random() % (1 + run % levels.size())];
        for (uint32_t corner = 0; corner < 4; ++corner) {
          addresses[(index * 4 + corner) * fragments + i] =
              level.address + random() % (level.bytes / bytes) * bytes;
        }
      }
    }
    const SampleWork samples = {
        0, bytes, run % 3 == 0, counts.data(), nullptr, addresses.data(), fragments, levels};
    const CacheBanks banks(board);
    std::vector<uint16_t> cycles(fragments);
    banks.read_cycles(samples, group_of, together, cycles);
    for (uint32_t i = 0; i < fragments; ++i) {
      ASSERT_EQ(cycles[i], banks.read_cycles(samples, first_of[i], i + 1 - first_of[i]))
          << "run " << run << ", fragment " << i;
    }
  }
}

}  // namespace
}  // namespace texsim::board
