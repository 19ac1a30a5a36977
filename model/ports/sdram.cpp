#include "texsim/ports/sdram.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "texsim/config/board_shape.hpp"
#include "texsim/ports/dram.hpp"

namespace texsim::ports {
namespace {

enum Command : uint32_t { kSetMode, kRefresh, kPrecharge, kActivate, kWrite, kRead, kStop, kNone };

constexpr uint32_t kA10 = 1 << 10;
constexpr uint32_t kModeClocks = 2;
constexpr uint32_t kFirstRefreshes = 2;
constexpr double kRounding = 1e-3;

void insist(bool rule, const char* breach) {
  if (!rule) throw DramViolation(breach);
}

}  // namespace

SdramSheet sheet_of(const config::BoardConfig& board) {
  const config::BoardConfig::Memory& memory = board.memory;
  const double clock = 1000.0 / config::memory_mhz(board);
  // A refresh waits for the transfer that is moving, for the next, and for its own precharge.
  constexpr uint32_t kLongestRequest = 1024;
  const uint32_t transfer = kLongestRequest / memory.width + memory.burst + memory.t_ras +
                            memory.t_rc + memory.t_rp + memory.t_rcd + memory.t_rrd + memory.t_wr +
                            memory.cas + memory.turnaround + memory.refresh_cycles;
  return {.clock = clock,
          .t_rcd = memory.t_rcd * clock,
          .t_rp = memory.t_rp * clock,
          .t_ras = memory.t_ras * clock,
          .t_rc = memory.t_rc * clock,
          .t_rrd = memory.t_rrd * clock,
          .t_wr = memory.t_wr * clock,
          .t_rfc = memory.refresh_cycles * clock,
          .turnaround = memory.turnaround * clock,
          .refresh_interval = memory.refresh_interval * clock,
          .refresh_delay = 3 * transfer * clock,
          .cas = memory.cas};
}

Sdram::Sdram(const config::BoardConfig::Memory& memory, const SdramSheet& sheet)
    : memory_(memory), sheet_(sheet), banks_(memory.banks) {}

bool Sdram::since(double event, double time) const { return now_ + kRounding >= event + time; }

std::optional<Sdram::Beat> Sdram::clock(const SdramPins& pins) {
  now_ = static_cast<double>(clocks_++) * sheet_.clock;
  if (pins.command != kNone) obey(pins);
  if (mode_set_ && sheet_.refresh_interval != 0) {
    insist(now_ <= refresh_due_ + sheet_.refresh_delay, "a refresh is overdue");
  }
  for (size_t index = 0; sheet_.t_ras_max != 0 && index < banks_.size(); ++index) {
    const Bank& bank = banks_[index];
    insist(!bank.row || now_ <= bank.activated + sheet_.t_ras_max, "a row open beyond tRAS (max)");
  }
  if (beats_left_ == 0) return {};

  const Beat beat = burst_;
  --beats_left_;
  burst_.address += memory_.width;
  if (beat.writes) {
    insist(since(read_data_ends_, sheet_.turnaround), "a write's data on a bus that a read holds");
    burst_bank_->written = now_;
  } else {
    read_data_ends_ = now_ + (sheet_.cas + 1) * sheet_.clock;
  }
  return beat;
}

void Sdram::obey(const SdramPins& pins) {
  insist(since(0, sheet_.power_up), "a command in the pause after power-up");
  insist(since(refreshed_, sheet_.t_rfc), "a command within tRFC of a refresh");
  insist(since(mode_set_.value_or(kLongAgo), kModeClocks * sheet_.clock),
         "a command within tMRD of setting the mode");
  insist(pins.bank < banks_.size(), "a bank that does not exist");
  switch (pins.command) {
    case kSetMode: return set_mode(pins);
    case kRefresh: return refresh();
    case kActivate: return activate(banks_[pins.bank], pins.address);
    case kWrite:
    case kRead: return access(pins, pins.command == kWrite);
    case kPrecharge:
      if ((pins.address & kA10) == 0) return precharge(banks_[pins.bank]);
      for (Bank& bank : banks_) precharge(bank);
      precharged_all_ = true;
      return;
    default: insist(false, "a burst that is stopped short");
  }
}

void Sdram::activate(Bank& bank, uint32_t row) {
  insist(mode_set_.has_value(), "an activation before the mode is set");
  insist(!bank.row, "an activation of an open bank");
  insist(since(bank.precharged, sheet_.t_rp), "an activation within tRP of a precharge");
  insist(since(bank.activated, sheet_.t_rc), "two activations of a bank within tRC");
  insist(since(activated_, sheet_.t_rrd), "two activations within tRRD");
  bank.row = row;
  bank.activated = activated_ = now_;
}

// Precharging an idle bank does nothing, except after power-up, when its state is unknown.
void Sdram::precharge(Bank& bank) {
  if (!bank.row && precharged_all_) return;
  insist(beats_left_ == 0 || burst_bank_ != &bank, "a precharge that cuts a burst short");
  insist(since(bank.activated, sheet_.t_ras), "a precharge within tRAS of an activation");
  insist(since(bank.written, sheet_.t_wr), "a precharge within tWR of a write's data");
  bank.row.reset();
  bank.precharged = now_;
}

void Sdram::access(const SdramPins& pins, bool writes) {
  Bank& bank = banks_[pins.bank];
  if (!bank.row) throw DramViolation("a read or write of a bank that is not open");
  insist(since(bank.activated, sheet_.t_rcd), "a read or write within tRCD of an activation");
  insist(beats_left_ == 0, "a read or write that cuts a burst short");
  insist((pins.address & kA10) == 0, "an automatic precharge, which this part lacks");
  const uint32_t column = pins.address / (2 * kA10) * kA10 + pins.address % kA10;
  insist(column < memory_.page / memory_.width, "a column that does not exist");
  insist(column % memory_.burst == 0, "a burst that would wrap round");
  burst_ = {writes, page_of(pins.bank, *bank.row) * memory_.page + column * memory_.width};
  burst_bank_ = &bank;
  beats_left_ = memory_.burst;
}

void Sdram::insist_idle() const {
  insist(precharged_all_, "a refresh or a mode before every bank has been precharged");
  for (const Bank& bank : banks_) {
    insist(!bank.row, "a refresh or a mode while a bank is open");
    insist(since(bank.precharged, sheet_.t_rp), "a refresh or a mode within tRP of a precharge");
    insist(since(bank.activated, sheet_.t_rc), "a refresh or a mode within tRC of an activation");
  }
}

// Refreshes fall due at even intervals. One that is early settles nothing.
void Sdram::refresh() {
  insist_idle();
  refreshed_ = now_;
  ++refreshes_;
  if (!mode_set_ || sheet_.refresh_interval == 0) return;
  const double intervals = std::floor((now_ - *mode_set_ + kRounding) / sheet_.refresh_interval);
  refresh_due_ = std::max(refresh_due_, *mode_set_ + (intervals + 1) * sheet_.refresh_interval);
}

void Sdram::set_mode(const SdramPins& pins) {
  insist_idle();
  insist(refreshes_ >= kFirstRefreshes, "a mode before the two refreshes of power-up");
  insist(pins.bank == 0 && pins.address == (sheet_.cas << 4 | std::countr_zero(memory_.burst)),
         "a mode with another latency or burst than the board's");
  mode_set_ = now_;
  refresh_due_ = now_ + sheet_.refresh_interval;
}

uint32_t Sdram::page_of(uint32_t bank, uint32_t row) const {
  if (memory_.mapping == config::BankMapping::kContiguous) {
    return bank * std::max(memory_.size / memory_.page / memory_.banks, 1U) + row;
  }
  const bool hashed = memory_.mapping == config::BankMapping::kXor && memory_.banks > 1;
  for (uint32_t digits = row; hashed && digits != 0; digits /= memory_.banks) {
    bank ^= digits % memory_.banks;
  }
  return row * memory_.banks + bank;
}

}  // namespace texsim::ports
