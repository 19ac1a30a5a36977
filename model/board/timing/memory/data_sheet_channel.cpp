#include "texsim/board/timing/memory/data_sheet_channel.hpp"

#include <algorithm>

namespace texsim::board {

DataSheetChannel::DataSheetChannel(const config::BoardConfig::Memory& memory)
    : Channel(memory),
      synchronous_(memory.kind == config::MemoryKind::kSdram),
      banks_(memory.banks) {}

[[gnu::flatten]] Channel::Timing DataSheetChannel::transfer(const Transfer& transfer,
                                                            MemoryCycle at) {
  const MemoryCycle now = std::max(at, picks_at_);
  if (now >= refresh_due_) refresh_until(now);
  const MemoryCycle busy_from = std::max({now, picks_at_, beats_end_});

  uint32_t& open_page = open_page_[transfer.bank];
  const bool was_open = open_page == transfer.page;
  if (!was_open) {
    if (open_page != kClosed) precharge(transfer.bank, now);
    activate(transfer.bank, now);
    open_page = transfer.page;
  }
  beats_begin_ = access(transfer, now);
  beats_end_ = beats_begin_ + transfer.beats;
  picks_at_ = synchronous_ ? beats_begin_ + 1 : beats_end_;
  return {beats_end_, beats_end_ - busy_from, was_open};
}

// Every bank is precharged first. Of the refreshes that fell while the channel was idle, the first
// closed the pages and only the latest can delay anything.
[[gnu::noinline]] void DataSheetChannel::refresh_until(MemoryCycle now) {
  const auto latest = [this](MemoryCycle Bank::*rule) {
    return std::ranges::max(banks_, {}, rule).*rule;
  };
  if (std::ranges::any_of(open_page_, [](uint32_t page) { return page != kClosed; })) {
    const MemoryCycle at =
        issue(Command::kPrechargeAll, 0, std::max(refresh_due_, latest(&Bank::precharge)));
    for (Bank& bank : banks_) bank.activate = std::max(bank.activate, at + memory_.t_rp);
    std::ranges::fill(open_page_, kClosed);
  }
  const MemoryCycle due = now - now % memory_.refresh_interval;
  const MemoryCycle at = issue(Command::kRefresh, 0, std::max(due, latest(&Bank::activate)));
  picks_at_ = at + memory_.refresh_cycles;
  for (Bank& bank : banks_) bank.activate = picks_at_;
  refresh_due_ = due + memory_.refresh_interval;
}

void DataSheetChannel::precharge(uint32_t index, MemoryCycle now) {
  Bank& bank = banks_[index];
  const MemoryCycle at = issue(Command::kPrecharge, index, std::max(now, bank.precharge));
  bank.activate = std::max(bank.activate, at + memory_.t_rp);
}

void DataSheetChannel::activate(uint32_t index, MemoryCycle now) {
  Bank& bank = banks_[index];
  const MemoryCycle at =
      issue(Command::kActivate, index, std::max({now, bank.activate, may_activate_}));
  bank.access = at + memory_.t_rcd;
  bank.precharge = at + memory_.t_ras;
  bank.activate = at + memory_.t_rc;
  may_activate_ = at + memory_.t_rrd;
}

// A write's data goes with its command. A read's comes memory.cas later, so a write must wait for
// that data to pass, and then for the bus to turn round.
MemoryCycle DataSheetChannel::access(const Transfer& transfer, MemoryCycle now) {
  Bank& bank = banks_[transfer.bank];
  const bool reads = transfer.direction == Direction::kRead;
  const MemoryCycle legal =
      std::max({now, bank.access, reads ? may_read_ : may_write_}) + memory_.overhead;
  const MemoryCycle at =
      issue(reads ? Command::kRead : Command::kWrite, transfer.bank, legal, transfer.beats);
  const MemoryCycle end = at + transfer.beats;
  may_read_ = end;
  may_write_ = reads ? end + memory_.cas + memory_.turnaround : end;
  const MemoryCycle last_beat = end - 1;
  bank.precharge = std::max({bank.precharge, end, reads ? end : last_beat + memory_.t_wr});
  return at;
}

// SDRAM takes one command a cycle, and each burst of the transfer under way needs one.
MemoryCycle DataSheetChannel::issue(Command command, uint32_t bank, MemoryCycle legal,
                                    uint32_t beats) {
  MemoryCycle at = std::max(legal, may_command_);
  while (at < beats_end_ && ((at - beats_begin_) & (memory_.burst - 1)) == 0) ++at;
  may_command_ = synchronous_ ? at + 1 : at;
  if (observer) observer({command, bank, at, beats});
  return at;
}

}  // namespace texsim::board
