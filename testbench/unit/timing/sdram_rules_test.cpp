// The strict SDRAM that the RTL's controller is held to. Times are the data sheet's for the Micron
// MT48LC16M16A2-75, and clocks are worked out from them by hand, at 10 ns.
#include <gtest/gtest.h>

#include "texsim/config/board_file.hpp"
#include "texsim/ports/dram.hpp"
#include "texsim/ports/sdram.hpp"

namespace texsim::ports {
namespace {

constexpr SdramSheet kMicron = {.clock = 10,
                                .power_up = 100'000,
                                .t_rcd = 20,
                                .t_rp = 20,
                                .t_ras = 44,
                                .t_ras_max = 120'000,
                                .t_rc = 66,
                                .t_rrd = 15,
                                .t_wr = 15,
                                .t_rfc = 66,
                                .turnaround = 10,
                                .refresh_interval = 7812.5,
                                .refresh_delay = 1000,
                                .cas = 2};

constexpr SdramPins kMode{0, 0, 0x21}, kRefresh{1}, kPrecharge{2}, kPrechargeAll{2, 0, 0x400};
constexpr SdramPins kActivate{3}, kActivateOther{3, 1}, kWrite{4}, kRead{5};

struct Step {
  uint32_t after;  // clocks since the command before
  SdramPins pins;
};

const std::vector<Step> kPowerUp = {
    {10'001, kPrechargeAll}, {2, kRefresh}, {7, kRefresh}, {7, kMode}};

// The breach, or nothing.
std::string play(const std::vector<Step>& steps, const SdramSheet& sheet = kMicron) try {
  Sdram chips({}, sheet);
  for (const Step& step : steps) {
    for (uint32_t clock = 1; clock < step.after; ++clock) chips.clock({});
    chips.clock(step.pins);
  }
  return "";
} catch (const DramViolation& violation) {
  return violation.what();
}

std::vector<Step> awake(std::vector<Step> steps) {
  steps.insert(steps.begin(), kPowerUp.begin(), kPowerUp.end());
  return steps;
}

// The last step is legal, and breaks the named rule a clock earlier.
void expect_least(std::vector<Step> steps, const std::string& rule) {
  EXPECT_EQ(play(steps), "") << rule;
  --steps.back().after;
  EXPECT_NE(play(steps).find(rule), std::string::npos) << rule << ": " << play(steps);
}

void expect_breach(const std::vector<Step>& steps, const std::string& rule) {
  EXPECT_NE(play(steps).find(rule), std::string::npos) << rule << ": " << play(steps);
}

TEST(StrictSdram, EachTimeIsMetAtItsClockAndNotBefore) {
  expect_least({kPowerUp[0]}, "power-up");
  expect_least({kPowerUp[0], kPowerUp[1]}, "tRP");
  expect_least(kPowerUp, "tRFC");
  expect_least(awake({{2, kActivate}}), "tMRD");
  expect_least(awake({{2, kActivate}, {2, kRead}}), "tRCD");
  expect_least(awake({{2, kActivate}, {2, kActivateOther}}), "tRRD");
  expect_least(awake({{2, kActivate}, {5, kPrecharge}}), "tRAS");
  expect_least(awake({{2, kActivate}, {9, kPrecharge}, {2, kActivate}}), "tRP");
  expect_least(awake({{2, kActivate}, {9, kWrite}, {3, kPrecharge}}), "tWR");
  expect_least(awake({{2, kActivate}, {9, kRead}, {2, kPrecharge}}), "cuts a burst");
  expect_least(awake({{2, kActivate}, {2, kRead}, {2, kRead}}), "cuts a burst");
  expect_least(awake({{2, kActivate}, {2, kRead}, {5, kWrite}}), "a read holds");

  SdramSheet slow = kMicron;
  slow.t_rc = 80;
  EXPECT_EQ(play(awake({{2, kActivate}, {5, kPrecharge}, {3, kActivate}}), slow), "");
  EXPECT_NE(play(awake({{2, kActivate}, {5, kPrecharge}, {2, kActivate}}), slow), "");
}

TEST(StrictSdram, CommandsNeedTheRightState) {
  expect_breach({{10'001, kRefresh}}, "before every bank has been precharged");
  expect_breach({kPowerUp[0], kPowerUp[1], {7, kMode}}, "two refreshes");
  expect_breach({kPowerUp[0], {9, kActivate}}, "before the mode");
  expect_breach(awake({{2, kRead}}), "not open");
  expect_breach(awake({{2, kActivate}, {9, kActivate}}), "an open bank");
  expect_breach(awake({{2, kActivate}, {9, kRefresh}}), "while a bank is open");
  expect_breach(awake({{2, {0, 0, 0x31}}}), "another latency");
  expect_breach(awake({{2, kActivate}, {2, {5, 0, 1}}}), "wrap round");
}

TEST(StrictSdram, ARefreshMayBeLateByItsAllowanceAlone) {
  EXPECT_EQ(play(awake({{881, kRefresh}, {781, kRefresh}})), "");
  expect_breach(awake({{883, kRefresh}}), "overdue");
  expect_breach(awake({{400, kRefresh}, {483, kRefresh}}), "overdue");

  SdramSheet never = kMicron;
  never.refresh_interval = 0;
  EXPECT_EQ(play(awake({{2, kActivate}, {12'000, kPrecharge}}), never), "");
  EXPECT_NE(play(awake({{2, kActivate}, {12'002, kPrecharge}}), never), "");
}

// Co-simulation holds the controller to sheet_of(), so it then meets the real part too.
TEST(StrictSdram, TheUnifiedBoardIsNoQuickerThanItsPart) {
  const SdramSheet sheet = sheet_of(config::load_board("unified"));
  for (const auto time :
       {&SdramSheet::t_rcd, &SdramSheet::t_rp, &SdramSheet::t_ras, &SdramSheet::t_rc,
        &SdramSheet::t_rrd, &SdramSheet::t_wr, &SdramSheet::t_rfc}) {
    EXPECT_GE(sheet.*time, kMicron.*time);
  }
  EXPECT_LE(sheet.refresh_interval, kMicron.refresh_interval);
  EXPECT_LE(sheet.refresh_interval + sheet.refresh_delay, kMicron.t_ras_max);
}

}  // namespace
}  // namespace texsim::ports
