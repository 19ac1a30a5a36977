#include "process_end.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <thread>
#include <utility>

#include "guard.hpp"

// The linker sends here what would register the destructors of this library's statics. Results are
// written during exit, and programs call GL during it, so the statics must outlast it.
extern "C" int __wrap___cxa_atexit(void (*)(void*), void*, void*) { return 0; }

namespace texsim::glx {
namespace {

void (*finish_once)(bool) = nullptr;
pid_t owner = 0;  // a forked child inherits the handlers, but the results are not its to write
sem_t stop_requested;
std::atomic<int> stop_signal = 0;

void finish(const Turn& turn) {
  if (finish_once == nullptr) return;
  try {
    std::exchange(finish_once, nullptr)(turn.nested());
  } catch (const std::exception& error) {
    fail(error.what());
  }
}

// Every other thread may have the signal blocked, so this one takes it.
void die_of(int number) {
  signal(number, SIG_DFL);
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  raise(number);
}

void on_signal(int number) {
  if (getpid() != owner) return die_of(number);
  stop_signal = number;
  sem_post(&stop_requested);
}

// Writing files is not safe in a signal handler, so a thread does it.
void await_signal() {
  while (sem_wait(&stop_requested) != 0) continue;
  const Turn turn;
  finish(turn);
  die_of(stop_signal);
}

void on_process_exit(int /*status*/, void* /*unused*/) {
  if (getpid() == owner) finish(Turn());
}

}  // namespace

void at_process_end(void (*finish)(bool mid_call)) {
  finish_once = finish;
  owner = getpid();
  on_exit(on_process_exit, nullptr);

  sem_init(&stop_requested, 0, 0);
  const BlockedSignals blocked;
  std::thread(await_signal).detach();
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_DFL) continue;
    action.sa_handler = on_signal;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, nullptr);
  }
}

}  // namespace texsim::glx
