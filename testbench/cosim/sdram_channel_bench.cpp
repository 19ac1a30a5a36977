// What the first-ready scheduler learns from the channel. board_bench.cpp checks the commands.
#include <Vsdram_channel.h>
#include <gtest/gtest.h>

#include <bit>

#include "bench.hpp"

namespace texsim::bench {
namespace {

constexpr uint32_t kFirst = 2;
constexpr uint32_t kOlder = 3;
constexpr uint32_t kYounger = 4;

struct Request {
  uint32_t page = 0;  // of 512 beats, in bank page % 4
  bool writes = false;
};

class SdramChannelRtl : public testing::Test {
 protected:
  // Which of two requests is picked once `first` has been served.
  uint32_t picked_after(Request first, Request older, Request younger) {
    constexpr uint32_t kTwoClocksEach = 0x0002'0002;
    put(dut_->timing_i, {kTwoClocksEach, kTwoClocksEach, kTwoClocksEach, 2});
    dut_->t_rcd_i = dut_->t_rp_i = dut_->refresh_cycles_i = 2;
    dut_->refresh_interval_i = 100'000;
    dut_->valid_i = 0;
    dut_.reset();
    offer(kFirst, first);
    for (int cycle = 0; cycle < 200; ++cycle, dut_.tick()) {
      dut_.settle();
      if (dut_->ready_o == 0) continue;
      dut_.tick();
      dut_->valid_i = 0;
    }
    offer(kOlder, older);
    offer(kYounger, younger);
    dut_.settle();
    return std::countr_zero(dut_->ready_o);
  }

 private:
  // A sdram_pkg::request_t of one beat, stamped with its client's number.
  void offer(uint32_t client, Request request) {
    uint32_t place = client * 83;
    const auto append = [&](uint32_t field, uint32_t bits) {
      for (uint32_t bit = 0; bit < bits; ++bit, ++place) {
        uint32_t& word = dut_->requests_i[place / 32];
        word = (word & ~(1U << place % 32)) | (field >> bit & 1) << place % 32;
      }
    };
    append(request.page * 512, 32);
    append(request.page * 512, 32);
    append(0, 2);
    append(request.writes, 1);
    append(client, 16);
    dut_->valid_i |= 1U << client;
  }

  Bench<Vsdram_channel> dut_;
};

TEST_F(SdramChannelRtl, PrefersAnOpenPageAndThenTheSameDirectionToTheOldest) {
  EXPECT_EQ(picked_after({5}, {9}, {5}), kYounger);
  EXPECT_EQ(picked_after({5}, {4}, {5}), kYounger);
  EXPECT_EQ(picked_after({5}, {5}, {5}), kOlder);
  EXPECT_EQ(picked_after({5}, {9}, {13}), kOlder);
  EXPECT_EQ(picked_after({5}, {5, true}, {5}), kYounger);
  EXPECT_EQ(picked_after({5, true}, {5}, {5, true}), kYounger);
  EXPECT_EQ(picked_after({5}, {9}, {5, true}), kYounger);
}

}  // namespace
}  // namespace texsim::bench
