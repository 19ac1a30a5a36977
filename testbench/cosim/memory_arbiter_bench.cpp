// The order of requests at an SDRAM, by the rule of docs/timing.md.
#include <Varbiter_first_ready.h>
#include <Varbiter_in_order.h>
#include <gtest/gtest.h>

#include <tuple>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kClients = 6;
constexpr uint32_t kDisplay = 1;
constexpr uint32_t kEveryClient = (1U << kClients) - 1;

bool bit(uint32_t bits, uint32_t client) { return ((bits >> client) & 1) != 0; }

template <typename Model>
void picks_by_the_rule(bool first_ready) {
  Bench<Model> dut;
  Random random;
  for (int trial = 0; trial < 5000; ++trial) {
    dut->valid_i = random.between(1, kEveryClient);
    dut->page_open_i = random.between(0, kEveryClient);
    dut->same_direction_i = random.between(0, kEveryClient);
    // Stamps wrap, so the oldest need not be the least.
    const uint32_t start = random.one_of(std::array{0U, 0x7FFDU, 0xFFFDU});
    const uint32_t spread = random.one_of(std::array{4U, 0x7FFFU});
    std::array<uint32_t, kClients> asked;
    std::array<uint32_t, kClients / 2> stamps = {};
    for (uint32_t client = 0; client < kClients; ++client) {
      asked[client] = start + random.between(0, spread);
      stamps[client / 2] |= (asked[client] & 0xFFFF) << (16 * (client % 2));
    }
    put(dut->stamps_i, stamps);
    dut.settle();

    const auto place_in_line = [&](uint32_t client) {
      return std::tuple(!bit(dut->valid_i, client), client != kDisplay,
                        first_ready && !bit(dut->page_open_i, client),
                        first_ready && !bit(dut->same_direction_i, client), asked[client]);
    };
    constexpr std::array<uint32_t, kClients> kInTurn = {0, 1, 2, 3, 4, 5};
    ASSERT_EQ(dut->client_o, std::ranges::min(kInTurn, {}, place_in_line)) << "trial " << trial;
  }
}

TEST(MemoryArbiterRtl, TakesTheDisplayAndThenTheOldest) {
  picks_by_the_rule<Varbiter_in_order>(false);
}

TEST(MemoryArbiterRtl, FirstReadyPrefersAnOpenPageAndThenTheSameDirection) {
  picks_by_the_rule<Varbiter_first_ready>(true);
}

TEST(MemoryArbiterRtl, PicksAClientThatAsksEvenIfStampsFormARing) {
  Bench<Varbiter_in_order> dut;
  Random random;
  for (int trial = 0; trial < 5000; ++trial) {
    dut->valid_i = random.between(1, kEveryClient);
    put(dut->stamps_i, random.words<kClients / 2>());
    dut.settle();
    ASSERT_TRUE(bit(dut->valid_i, dut->client_o)) << "trial " << trial;
  }
}

}  // namespace
}  // namespace texsim::bench
