#pragma once

#include <cstdint>
#include <vector>

#include "texsim/board/timing/memory/request.hpp"
#include "texsim/config/board_config.hpp"

namespace texsim::board {

// Banked memory behind an in-order, open-page controller: one channel, or one for each TMU.
class Dram final : public Memory {
 public:
  Dram(const config::BoardConfig& board, Counters& counters);

  Cycle serve(const Request& request) override;
  Cycle picks_at() const override { return channels_[0].free; }

 private:
  static constexpr uint32_t kClosed = ~0U;

  struct Channel {
    Cycle free = 0;
    Cycle refresh_due = 0;
    std::vector<uint32_t> open_page;  // of each bank
  };

  Cycle access(Channel& channel, uint32_t address, uint32_t bytes, Cycle at);
  void refresh(Channel& channel, Cycle at) const;
  Cycle open(Channel& channel, uint32_t page);

  config::BoardConfig::Memory memory_;
  uint32_t page_log2_;
  uint32_t burst_bytes_log2_;
  Counters::Memory& counters_;
  std::vector<Channel> channels_;
};

}  // namespace texsim::board
