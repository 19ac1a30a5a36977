// Two caches pull lines of 32 bytes over a bus that stalls, and answers in pieces of any size.
#include <Vhost_reader.h>
#include <gtest/gtest.h>

#include <bit>
#include <optional>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kBeatBytes = 16;
constexpr uint32_t kLineBeats = 2;
constexpr uint32_t kOrderBits = 7;
constexpr size_t kMostBeatsOwed = 16;

using BeatBytes = std::array<uint8_t, kBeatBytes>;

struct Read {
  uint32_t address;
  uint32_t fragment;
};

struct Beat {
  uint32_t cache;
  BeatBytes bytes;
};

TEST(HostReaderRtl, AsksForTheOldestLineAndGivesEachBeatToItsCache) {
  Bench<Vhost_reader> dut;
  Random random;
  dut->read_valid_i = dut->data_bytes_i = 0;
  dut.reset();

  std::array<std::optional<Read>, 2> reads;
  std::optional<uint32_t> refused;
  std::deque<uint8_t> on_the_bus;
  std::deque<Beat> owed;
  uint32_t beats_given = 0;
  for (uint32_t cycle = 0; cycle < 10000; ++cycle, dut.tick()) {
    dut->read_valid_i = dut->read_order_i = dut->read_address_i = 0;
    for (uint32_t cache = 0; cache < reads.size(); ++cache) {
      std::optional<Read>& read = reads[cache];
      if (!read && owed.size() < kMostBeatsOwed && random.percent(60)) {
        read = {random.word(), cycle / 4 + random.between(0, 3)};
      }
      if (!read) continue;
      dut->read_valid_i |= 1U << cache;
      dut->read_order_i |= (read->fragment % (1U << kOrderBits)) << (kOrderBits * cache);
      dut->read_address_i |= uint64_t{read->address} << (32 * cache);
    }
    dut->request_ready_i = random.percent(60);
    dut->data_bytes_i = std::min<size_t>(random.between(0, kBeatBytes), on_the_bus.size());
    auto piece = std::bit_cast<BeatBytes>(random.words<4>());
    for (uint32_t i = 0; i < dut->data_bytes_i; ++i, on_the_bus.pop_front()) {
      piece[i] = on_the_bus.front();
    }
    put(dut->data_i, std::bit_cast<std::array<uint32_t, 4>>(piece));
    dut.settle();

    // A beat is given in the cycle in which its last byte comes.
    const bool whole = owed.size() * kBeatBytes - on_the_bus.size() >= kBeatBytes;
    ASSERT_EQ(dut->beat_valid_o, whole ? 1U << owed.front().cache : 0) << "cycle " << cycle;
    if (whole) {
      ASSERT_EQ(std::bit_cast<BeatBytes>(get(dut->beat_o)), owed.front().bytes);
      owed.pop_front();
      ++beats_given;
    }

    ASSERT_EQ(dut->request_valid_o, reads[0] || reads[1]);
    if (dut->request_valid_o == 0) continue;
    const bool second_is_older = !reads[0] || (reads[1] && reads[1]->fragment < reads[0]->fragment);
    const uint32_t cache = refused.value_or(second_is_older ? 1 : 0);
    ASSERT_EQ(dut->request_address_o, reads[cache]->address) << "cycle " << cycle;
    ASSERT_EQ(dut->read_ready_o, dut->request_ready_i << cache);
    refused = cache;
    if (dut->request_ready_i == 0) continue;
    refused.reset();
    reads[cache].reset();
    for (uint32_t beat = 0; beat < kLineBeats; ++beat) {
      const auto bytes = std::bit_cast<BeatBytes>(random.words<4>());
      owed.push_back({cache, bytes});
      on_the_bus.insert(on_the_bus.end(), bytes.begin(), bytes.end());
    }
  }
  EXPECT_GT(beats_given, 1000U);
}

}  // namespace
}  // namespace texsim::bench
