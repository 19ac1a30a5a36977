#pragma once

#include <csignal>

namespace texsim::glx {

// Calls `finish` once, as this process exits or is told to stop by a signal that the program does
// not handle itself. No other call is then using the board, unless `mid_call` says that the process
// is exiting from inside one.
void at_process_end(void (*finish)(bool mid_call));

// Threads made while this lives take no signals, which belong to the program.
class BlockedSignals {
 public:
  BlockedSignals();
  ~BlockedSignals();
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;

 private:
  sigset_t before_{};
};

}  // namespace texsim::glx
