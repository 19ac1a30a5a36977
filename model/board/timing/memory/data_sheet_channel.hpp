#pragma once

#include <functional>
#include <vector>

#include "texsim/board/timing/memory/channel.hpp"

namespace texsim::board {

// memory.kind=sdram and edo: each command is given in the first cycle that the data sheet allows.
// SDRAM opens the next transfer's page under the current one's burst, and EDO cannot.
class DataSheetChannel final : public Channel {
 public:
  enum class Command { kActivate, kRead, kWrite, kPrecharge, kPrechargeAll, kRefresh };
  // A read or write stands for a run of bursts, one after another.
  struct Issued {
    Command command;
    uint32_t bank;
    MemoryCycle at;
    uint32_t beats;
  };

  explicit DataSheetChannel(const config::BoardConfig::Memory& memory);

  Timing transfer(const Transfer& transfer, MemoryCycle at);

  // Sees every command, if set.
  std::function<void(const Issued&)> observer;

 private:
  // The first cycle in which each command to one bank is legal.
  struct Bank {
    MemoryCycle activate = 0;
    MemoryCycle access = 0;
    MemoryCycle precharge = 0;
  };

  void refresh_until(MemoryCycle now);
  void precharge(uint32_t bank, MemoryCycle now);
  void activate(uint32_t bank, MemoryCycle now);
  MemoryCycle access(const Transfer& transfer, MemoryCycle now);
  MemoryCycle issue(Command command, uint32_t bank, MemoryCycle legal, uint32_t beats = 0);

  bool synchronous_;
  std::vector<Bank> banks_;
  // The same, for the rules that hold across banks.
  MemoryCycle may_activate_ = 0;
  MemoryCycle may_read_ = 0;
  MemoryCycle may_write_ = 0;
  MemoryCycle may_command_ = 0;
  // The latest transfer's beats.
  MemoryCycle beats_begin_ = 0;
  MemoryCycle beats_end_ = 0;
};

}  // namespace texsim::board
