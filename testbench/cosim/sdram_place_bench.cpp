// The three values of memory.mapping, for 256 pages in four banks.
#include <Vplace_contiguous.h>
#include <Vplace_rotating.h>
#include <Vplace_xor.h>
#include <gtest/gtest.h>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kBanks = 4;
constexpr uint32_t kRows = 64;

struct Place {
  uint32_t bank;
  uint32_t row;
};

template <typename Model>
void places_every_page(Place (*rule)(uint32_t page)) {
  Bench<Model> dut;
  for (uint32_t page = 0; page < kBanks * kRows; ++page) {
    dut->page_i = page;
    dut.settle();
    ASSERT_EQ(dut->bank_o, rule(page).bank) << "page " << page;
    ASSERT_EQ(dut->row_o, rule(page).row) << "page " << page;
  }
}

TEST(SdramPlaceRtl, RotatingDealsPagesToTheBanksInTurn) {
  places_every_page<Vplace_rotating>([](uint32_t page) {
    return Place{page % kBanks, page / kBanks};
  });
}

TEST(SdramPlaceRtl, ContiguousGivesEachBankItsShareOfTheAddresses) {
  places_every_page<Vplace_contiguous>([](uint32_t page) {
    return Place{page / kRows, page % kRows};
  });
}

TEST(SdramPlaceRtl, XorFoldsTheDigitsOfThePage) {
  places_every_page<Vplace_xor>([](uint32_t page) {
    return Place{(page ^ (page / 4) ^ (page / 16) ^ (page / 64)) % kBanks, page / kBanks};
  });
}

}  // namespace
}  // namespace texsim::bench
