#include "texsim/io/interrupt.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace texsim::io {
namespace {

// timeout(1) signals the child and then its group: such a pair is one request, not two.
constexpr std::int64_t kRepeatMilliseconds = 1000;

// A signal handler can take no lock, so the paths are kept in fixed slots.
std::array<std::atomic<const char*>, 256> temporaries;
std::atomic<int> caught_signal;
std::atomic<std::int64_t> caught_at;

void replace_temporary(const char* from, const char* to) {
  for (auto& slot : temporaries) {
    const char* expected = from;
    if (slot.compare_exchange_strong(expected, to)) return;
  }
}

std::int64_t milliseconds() {
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
}

void on_signal(int number) {
  if (caught_signal == 0) {
    caught_at = milliseconds();
    caught_signal = number;
  }
  if (milliseconds() - caught_at < kRepeatMilliseconds) return;
  for (const auto& slot : temporaries) {
    if (const char* path = slot) ::unlink(path);
  }
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  for (const int number : {SIGINT, SIGTERM}) ::sigaction(number, &action, nullptr);
  // nohup asks for hang-ups to stay ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) ::sigaction(SIGHUP, &action, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
}

int interrupting_signal() { return caught_signal.load(std::memory_order_relaxed); }
bool interrupted() { return interrupting_signal() != 0; }

void throw_if_interrupted() {
  if (interrupted()) throw Interrupted();
}

RemoveOnSignal::RemoveOnSignal(const char* path) : path_(path) { replace_temporary(nullptr, path); }
RemoveOnSignal::~RemoveOnSignal() { replace_temporary(path_, nullptr); }

}  // namespace texsim::io
