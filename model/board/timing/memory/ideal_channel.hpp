#pragma once

#include <algorithm>

#include "texsim/board/timing/memory/channel.hpp"

namespace texsim::board {

// memory.kind=ideal: a transfer takes its opening time and its beats, and no other rule holds.
class IdealChannel final : public Channel {
 public:
  explicit IdealChannel(const config::BoardConfig::Memory& memory) : Channel(memory) {}

  Timing transfer(const Transfer& transfer, MemoryCycle at) {
    if (!transfer.continues && std::max(at, picks_at_) >= refresh_due_) refresh(at);
    uint32_t& open_page = open_page_[transfer.bank];
    const bool was_open = open_page == transfer.page;
    MemoryCycle busy = memory_.overhead + transfer.beats;
    if (!was_open) busy += (open_page == kClosed ? 0 : memory_.t_rp) + memory_.t_rcd;
    open_page = transfer.page;
    picks_at_ = std::max(at, picks_at_) + busy;
    return {picks_at_, busy, was_open};
  }

 private:
  // Only the latest refresh can delay a request: earlier ones fell while the channel was idle.
  [[gnu::noinline]] void refresh(MemoryCycle at) {
    const MemoryCycle start = std::max(at, picks_at_);
    const MemoryCycle due = start - start % memory_.refresh_interval;
    // Its command takes a cycle, even if the chips need none.
    picks_at_ = std::max(due, picks_at_) + std::max(memory_.refresh_cycles, 1U);
    refresh_due_ = due + memory_.refresh_interval;
    std::fill(open_page_.begin(), open_page_.end(), kClosed);
  }
};

}  // namespace texsim::board
