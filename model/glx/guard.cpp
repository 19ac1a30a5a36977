#include "guard.hpp"

#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <mutex>

namespace texsim::glx {
namespace {

std::mutex board_mutex;
// Held while waiting for the board, so that a busy thread cannot starve the others.
std::mutex turnstile;
std::atomic<bool> holds_signals = false;
thread_local bool inside = false;

}  // namespace

BlockedSignals::BlockedSignals() {
  sigset_t all;
  sigfillset(&all);
  for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP}) sigdelset(&all, fault);
  pthread_sigmask(SIG_BLOCK, &all, &before_);
}

BlockedSignals::~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

Turn::Turn() : nested_(inside) {
  if (nested_) return;
  if (holds_signals) blocked_.emplace();
  inside = true;
  const std::lock_guard queue(turnstile);
  board_mutex.lock();
}

Turn::~Turn() {
  if (nested_) return;
  board_mutex.unlock();
  inside = false;
}

void Turn::hold_signals() { holds_signals = true; }

void fail(const char* message) {
  std::fflush(nullptr);
  std::fprintf(stderr, "texsim: %s\n", message);
  _exit(2);
}

}  // namespace texsim::glx
