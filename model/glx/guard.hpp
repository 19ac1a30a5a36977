#pragma once

#include <exception>

// The board takes one call at a time, and no exception may reach the program.
namespace texsim::glx {

// Waits for other threads' calls to end.
class Turn {
 public:
  Turn();
  ~Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;

  // True when a signal handler or an X error handler broke into this thread's own call.
  bool nested() const { return nested_; }

  // From now on, calls do nothing.
  static void close();
  static bool closed();

 private:
  bool nested_;
};

// Prints the message and ends the program with status 2.
[[noreturn]] void fail(const char* message);

// A nested call does nothing, since the board is half way through another.
template <typename Call>
auto guarded(const Call& call) -> decltype(call()) {
  const Turn turn;
  if (turn.nested() || Turn::closed()) return decltype(call())();
  try {
    return call();
  } catch (const std::exception& error) {
    fail(error.what());
  }
}

}  // namespace texsim::glx
