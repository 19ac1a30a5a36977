#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/memory/request.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Of the memory's clock, which need not be the core's.
using MemoryCycle = int64_t;

// The part of a request that lies in one page.
struct Transfer {
  Direction direction = Direction::kRead;
  uint32_t bank = 0;
  uint32_t page = 0;
  uint32_t beats = 0;      // in whole bursts
  bool continues = false;  // the request of the transfer before
};

// One channel's controller and chips. Pages stay open until another is needed. Each kind adds
// `Timing transfer(const Transfer&, MemoryCycle at)`.
class Channel {
 public:
  struct Timing {
    MemoryCycle end = 0;   // of the last beat, before any CAS latency
    MemoryCycle busy = 0;  // what the transfer added to the channel's time, refresh aside
    bool page_was_open = false;
  };

  // When the controller turns to its next transfer.
  MemoryCycle picks_at() const { return picks_at_; }
  PageWatch watch(uint32_t bank, uint32_t page) const { return {&open_page_[bank], page}; }

 protected:
  static constexpr uint32_t kClosed = PageWatch::kClosed;

  explicit Channel(const config::BoardConfig::Memory& memory)
      : memory_(memory),
        open_page_(memory.banks, kClosed),
        refresh_due_(memory.refresh_interval == 0 ? INT64_MAX : memory.refresh_interval) {}

  config::BoardConfig::Memory memory_;
  std::vector<uint32_t> open_page_;  // of each bank
  MemoryCycle refresh_due_;
  MemoryCycle picks_at_ = 0;
};

}  // namespace texsim::board
