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
std::atomic<bool> is_closed = false;
thread_local bool inside = false;

}  // namespace

Turn::Turn() : nested_(inside) {
  if (nested_) return;
  inside = true;
  const std::lock_guard queue(turnstile);
  board_mutex.lock();
}

Turn::~Turn() {
  if (nested_) return;
  board_mutex.unlock();
  inside = false;
}

void Turn::close() { is_closed = true; }

bool Turn::closed() { return is_closed; }

void fail(const char* message) {
  std::fflush(nullptr);
  std::fprintf(stderr, "texsim: %s\n", message);
  _exit(2);
}

}  // namespace texsim::glx
