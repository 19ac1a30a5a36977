#include "texsim/explore/sweep/child_process.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include "texsim/io/interrupt.hpp"

namespace texsim::explore {
namespace {

[[noreturn]] void run_as_child(const std::function<int()>& body, pid_t parent) {
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  int status = EXIT_FAILURE;
  try {
    if (::getppid() == parent) status = body();
  } catch (const io::Interrupted&) {
    // The parent reports it.
  } catch (const std::exception& error) {
    fmt::print(stderr, "texsim: {}\n", error.what());
  }
  std::_Exit(status);
}

}  // namespace

ChildProcess::ChildProcess(const std::function<int()>& body) {
  const pid_t parent = ::getpid();
  id_ = ::fork();
  if (id_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (id_ == 0) run_as_child(body, parent);
}

ChildProcess::~ChildProcess() {
  if (id_ == 0) return;
  ::kill(id_, SIGTERM);
  while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
}

std::optional<std::string> ChildProcess::poll() {
  int status = 0;
  if (id_ != 0 && ::waitpid(id_, &status, WNOHANG) == 0) return std::nullopt;
  id_ = 0;
  if (WIFSIGNALED(status)) {
    return fmt::format("was ended by a signal ({})", ::strsignal(WTERMSIG(status)));
  }
  return WEXITSTATUS(status) == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status));
}

}  // namespace texsim::explore
