// DRAM's rules against a checker that knows only the data sheet, and the arbiter's order.
#include <gtest/gtest.h>

#include <random>
#include <set>
#include <string>
#include <vector>

#include "texsim/board/timing/memory/arbiter.hpp"
#include "texsim/board/timing/memory/data_sheet_channel.hpp"
#include "texsim/board/timing/memory/dram.hpp"

namespace texsim::board {
namespace {

using config::BoardConfig;
using Command = DataSheetChannel::Command;
using Issued = DataSheetChannel::Issued;
using Trace = std::vector<Issued>;
constexpr Direction kRead = Direction::kRead;
constexpr Direction kWrite = Direction::kWrite;

// Each rule has a value that the others do not add up to.
BoardConfig sdram() {
  BoardConfig board;
  BoardConfig::Memory& memory = board.memory;
  memory.kind = config::MemoryKind::kSdram;
  memory.t_rcd = 3;
  memory.t_rp = 4;
  memory.t_ras = 9;
  memory.t_rc = 15;
  memory.t_rrd = 6;
  memory.t_wr = 5;
  memory.cas = 2;
  memory.turnaround = 1;
  memory.refresh_interval = 500;
  memory.refresh_cycles = 11;
  return board;
}

// The rules that the last command of a trace breaks, judged pair by pair against those before it.
std::set<std::string> breaches(const BoardConfig::Memory& memory, std::span<const Issued> trace) {
  std::set<std::string> broken;
  const Issued& last = trace.back();
  const auto accesses = [](const Issued& c) {
    return c.command == Command::kRead || c.command == Command::kWrite;
  };
  const auto closes = [](const Issued& c, uint32_t bank) {
    return c.command == Command::kPrechargeAll ||
           (c.command == Command::kPrecharge && c.bank == bank);
  };
  const bool activates = last.command == Command::kActivate;
  const bool refreshes = last.command == Command::kRefresh;
  std::set<uint32_t> open;
  for (const Issued& earlier : trace.first(trace.size() - 1)) {
    const auto rule = [&](const char* name, bool applies, MemoryCycle gap) {
      if (applies && last.at < earlier.at + gap) broken.insert(name);
    };
    const bool opened = earlier.command == Command::kActivate;
    const bool same_bank = earlier.bank == last.bank;
    rule("tRCD", opened && same_bank && accesses(last), memory.t_rcd);
    rule("tRAS", opened && closes(last, earlier.bank), memory.t_ras);
    rule("tRC", opened && ((same_bank && activates) || refreshes), memory.t_rc);
    rule("tRRD", opened && activates, memory.t_rrd);
    rule("tRP",
         (activates && closes(earlier, last.bank)) || (refreshes && closes(earlier, earlier.bank)),
         memory.t_rp);
    rule("tWR", earlier.command == Command::kWrite && closes(last, earlier.bank),
         earlier.beats - 1 + memory.t_wr);
    rule("burst", accesses(earlier) && (accesses(last) || closes(last, earlier.bank)),
         earlier.beats);
    rule("turnaround", earlier.command == Command::kRead && last.command == Command::kWrite,
         earlier.beats + memory.cas + memory.turnaround);
    rule("tRFC", earlier.command == Command::kRefresh, memory.refresh_cycles);
    for (uint32_t beat = 0; beat < std::max(earlier.beats, 1U); beat += memory.burst) {
      if (last.at == earlier.at + beat) broken.insert("one command a cycle");
    }
    if (opened) open.insert(earlier.bank);
    std::erase_if(open, [&](uint32_t bank) { return closes(earlier, bank); });
  }
  if (refreshes && !open.empty()) broken.insert("refresh with a bank open");
  if (activates && open.contains(last.bank)) broken.insert("activation of an open bank");
  if (accesses(last) && !open.contains(last.bank)) broken.insert("access to a closed bank");
  return broken;
}

using Transfers = std::vector<std::pair<Transfer, MemoryCycle>>;

Trace trace_of(const BoardConfig::Memory& memory, const Transfers& transfers) {
  DataSheetChannel channel(memory);
  Trace trace;
  channel.observer = [&](const Issued& command) { trace.push_back(command); };
  for (const auto& [transfer, at] : transfers) channel.transfer(transfer, at);
  return trace;
}

TEST(Sdram, EachRuleIsIllegalOneCycleEarlyAndLegalWhenTheControllerActs) {
  struct Case {
    std::string rule;
    Transfers transfers;
    size_t command;  // that the rule holds back
    MemoryCycle at;
  };
  const Transfer read{kRead, 0, 0, 2};
  const Transfer other_page{kRead, 0, 4, 2};
  const std::vector<Case> cases = {
      {"tRCD", {{read, 0}}, 1, 3},
      {"tRAS", {{read, 0}, {other_page, 0}}, 2, 9},
      {"tRC", {{read, 0}, {other_page, 0}}, 3, 15},
      {"tRP", {{read, 0}, {other_page, 100}}, 3, 100 + 4},
      {"tRRD", {{read, 0}, {{kRead, 1, 1, 2}, 0}}, 2, 6},
      {"tWR", {{{kWrite, 0, 0, 8}, 0}, {other_page, 0}}, 2, 3 + 7 + 5},
      {"burst", {{read, 0}, {read, 0}}, 2, 3 + 2},
      {"turnaround", {{read, 0}, {{kWrite, 0, 0, 2}, 0}}, 2, 3 + 2 + 2 + 1},
      // A refresh falls due at 500: precharge all, refresh, activate.
      {"tRAS", {{read, 495}, {read, 500}}, 2, 495 + 9},
      {"tRP", {{read, 0}, {read, 500}}, 3, 500 + 4},
      {"tRFC", {{read, 0}, {read, 500}}, 4, 500 + 4 + 11}};
  for (const Case& each : cases) {
    SCOPED_TRACE(each.rule);
    Trace trace = trace_of(sdram().memory, each.transfers);
    trace.resize(each.command + 1);
    EXPECT_EQ(trace.back().at, each.at);
    EXPECT_EQ(breaches(sdram().memory, trace), std::set<std::string>{});
    --trace.back().at;
    EXPECT_EQ(breaches(sdram().memory, trace), std::set{each.rule});
  }
}

TEST(Sdram, RandomTrafficBreaksNoRule) {
  std::mt19937 random(3);
  const auto below = [&](uint32_t limit) { return static_cast<uint32_t>(random() % limit); };
  for (int round = 0; round < 20; ++round) {
    BoardConfig::Memory memory = sdram().memory;
    for (uint32_t* time : {&memory.t_rcd, &memory.t_rp, &memory.t_ras, &memory.t_rc, &memory.t_rrd,
                           &memory.t_wr, &memory.cas}) {
      *time = below(12);
    }
    memory.burst = 1 << below(3);
    memory.refresh_interval = 150;
    Transfers transfers;
    for (MemoryCycle at = 0; transfers.size() < 120; at += below(10) == 0 ? below(400) : 0) {
      const uint32_t page = below(12);
      transfers.push_back(
          {{below(2) == 0 ? kRead : kWrite, page % 4, page, memory.burst * (1 + below(3))}, at});
    }
    const Trace trace = trace_of(memory, transfers);
    ASSERT_GT(std::ranges::count(trace, Command::kRefresh, &Issued::command), 3);
    for (size_t length = 1; length <= trace.size(); ++length) {
      ASSERT_EQ(breaches(memory, std::span(trace).first(length)), std::set<std::string>{})
          << "round " << round;
    }
  }
}

// When the last of some reads, all asked for at once, is complete.
Cycle read_all(const BoardConfig& board, uint32_t bytes,
               std::initializer_list<uint32_t> addresses) {
  Counters counters;
  Dram dram(board, counters);
  Cycle end = 0;
  for (const uint32_t address : addresses) {
    end = std::max(end, dram.serve({Client::kTexture, kRead, Address(address), Bytes(bytes), 0}));
  }
  return end;
}

TEST(Dram, SdramOpensABankUnderAnothersBurstAndEdoDoesNot) {
  BoardConfig board = sdram();
  EXPECT_EQ(read_all(board, 256, {0, 4096}), 3 + 16 + 16 + 2);
  board.memory.kind = config::MemoryKind::kEdo;
  EXPECT_EQ(read_all(board, 256, {0, 4096}), 3 + 16 + 3 + 16 + 2);
}

TEST(Dram, AFasterCoreDoesNotSpeedUpAMemoryWithItsOwnClock) {
  BoardConfig board = sdram();
  board.memory.mhz = 100;
  board.clock.mhz = 300;
  EXPECT_EQ(read_all(board, 256, {0}), 3 * (3 + 16 + 2));
}

TEST(Dram, AFasterMemoryGivesTheCachesOnlyABeatACycle) {
  BoardConfig board = sdram();
  board.clock.pipelined = true;
  board.memory.mhz = 2 * board.clock.mhz;
  const Cycle first_beat = (3 + 1 + 2 + 4) / 2 + 2;  // t_rcd, the beat, cas and the controller
  EXPECT_EQ(read_all(board, 256, {0}), first_beat + 15);
  EXPECT_EQ(read_all(board, 256, {0, 256}), first_beat + 31);
}

TEST(Dram, ChannelsWorkSideBySide) {
  BoardConfig board = sdram();
  board.memory.channels = 2;
  EXPECT_EQ(read_all(board, 256, {0, 256}), 3 + 16 + 2);
  EXPECT_EQ(read_all(board, 256, {0, 512}), 3 + 16 + 16 + 2);
}

TEST(Dram, TheMappingChoosesEachPagesBank) {
  const auto banks = [](config::BankMapping mapping) {
    BoardConfig::Memory memory;
    memory.mapping = mapping;
    std::vector<uint32_t> found;
    for (const uint32_t page : {0, 1, 4, 5, 2048})
      found.push_back(AddressMap(memory).place(Address(page * 4096)).bank);
    return found;
  };
  EXPECT_EQ(banks(config::BankMapping::kRotating), (std::vector<uint32_t>{0, 1, 0, 1, 0}));
  EXPECT_EQ(banks(config::BankMapping::kContiguous), (std::vector<uint32_t>{0, 0, 0, 0, 1}));
  EXPECT_EQ(banks(config::BankMapping::kXor), (std::vector<uint32_t>{0, 1, 1, 0, 2}));
}

// The order in which requests finish, as their places in the list.
std::string order_of(config::Scheduler scheduler, const std::vector<Request>& requests) {
  Counters counters;
  Arbiter arbiter(std::make_unique<Dram>(BoardConfig(), counters), true, counters, scheduler);
  std::vector<Answer> answers(requests.size());
  std::string order;
  for (size_t i = 0; i < requests.size(); ++i) {
    arbiter.submit(requests[i], &answers[i]);
    order += static_cast<char>('0' + i);
  }
  std::ranges::sort(order, {}, [&](char place) { return arbiter.wait(answers[place - '0']); });
  return order;
}

Request read_by(Client client, uint32_t address, Cycle at) {
  return {client, kRead, Address(address), Bytes(256), at};
}

TEST(Arbiter, ServesInOrderOfTimeWithTheDisplayFirst) {
  EXPECT_EQ(order_of(config::Scheduler::kInOrder,
                     {read_by(Client::kTexture, 0, 5), read_by(Client::kColour, 0, 3),
                      read_by(Client::kDepth, 0, 1), read_by(Client::kDisplay, 0, 9)}),
            "2310");
}

TEST(Arbiter, FirstReadyPrefersAnOpenPage) {
  const std::vector requests = {read_by(Client::kColour, 0, 0), read_by(Client::kTexture, 16384, 1),
                                read_by(Client::kDepth, 256, 2)};
  EXPECT_EQ(order_of(config::Scheduler::kInOrder, requests), "012");
  EXPECT_EQ(order_of(config::Scheduler::kFirstReady, requests), "021");
}

}  // namespace
}  // namespace texsim::board
