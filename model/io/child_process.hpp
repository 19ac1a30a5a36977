#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace texsim::io {

// A function that runs in a forked copy of this process. If the process has other threads, the
// function should do little but call execute(). The child ends when this object or its thread does.
class ChildProcess {
 public:
  // The function's result is the exit status.
  explicit ChildProcess(const std::function<int()>& body);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  // Nothing while it runs; then how it failed, or an empty string.
  std::optional<std::string> poll();
  // The status as a shell gives it: 128 plus the number of a signal that ended the child.
  int wait();
  void signal(int number) const;

 private:
  bool has_ended(int wait_options);

  pid_t id_;
  bool ended_ = false;
  int status_ = 0;  // from waitpid()
};

// Turns this process into a program, found by PATH. Returns only if that fails, with the errno.
int execute(std::vector<std::string> words);

}  // namespace texsim::io
