#pragma once

#include <csignal>
#include <exception>
#include <optional>

// The board takes one call at a time, and no exception may reach the program.
namespace texsim::glx {

// While this lives, signals wait, except those that report a fault.
class BlockedSignals {
 public:
  BlockedSignals();
  ~BlockedSignals();
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;

 private:
  sigset_t before_{};
};

// Waits for other threads' calls to end.
class Turn {
 public:
  Turn();
  ~Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  // True when a signal handler or an X error handler broke into this thread's own call.
  bool nested() const { return nested_; }

  // From now on, the program's signal handlers run only between calls. Many end the program, and
  // results cannot be taken from a board that is half way through a call.
  static void hold_signals();

 private:
  bool nested_;
  std::optional<BlockedSignals> blocked_;
};

// Prints the message and ends the program with status 2.
[[noreturn]] void fail(const char* message);

// For where no exception may pass.
template <typename Call>
auto or_fail(const Call& call) -> decltype(call()) {
  try {
    return call();
  } catch (const std::exception& error) {
    fail(error.what());
  }
}

// A nested call does nothing, since the board is half way through another.
template <typename Call>
auto guarded(const Call& call) -> decltype(call()) {
  const Turn turn;
  return turn.nested() ? decltype(call())() : or_fail(call);
}

}  // namespace texsim::glx
