#include "texsim/io/child_process.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <system_error>

#include "texsim/io/interrupt.hpp"

namespace texsim::io {
namespace {

constexpr int kSignalBase = 128;

[[noreturn]] void run_as_child(const std::function<int()>& body, pid_t parent) {
  ::prctl(PR_SET_PDEATHSIG, SIGTERM);
  int status = EXIT_FAILURE;
  try {
    if (::getppid() == parent) status = body();
  } catch (const Interrupted&) {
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
  signal(SIGTERM);
  has_ended(0);
}

std::optional<std::string> ChildProcess::poll() {
  if (!has_ended(WNOHANG)) return std::nullopt;
  if (WIFSIGNALED(status_)) {
    return fmt::format("was ended by a signal ({})", ::strsignal(WTERMSIG(status_)));
  }
  return status_ == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status_));
}

int ChildProcess::wait() {
  has_ended(0);
  return WIFSIGNALED(status_) ? kSignalBase + WTERMSIG(status_) : WEXITSTATUS(status_);
}

void ChildProcess::signal(int number) const {
  if (!ended_) ::kill(id_, number);
}

bool ChildProcess::has_ended(int wait_options) {
  while (!ended_) {
    const pid_t found = ::waitpid(id_, &status_, wait_options);
    if (found == 0) break;
    ended_ = found > 0 || errno != EINTR;
  }
  return ended_;
}

int execute(std::vector<std::string> words) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  ::execvp(argv[0], argv.data());
  return errno;
}

}  // namespace texsim::io
