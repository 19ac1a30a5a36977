#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

namespace texsim::explore {

// A function that runs in a forked copy of this process, which must have only one thread.
// The child ends when this object or this process does.
class ChildProcess {
 public:
  // The function's result is the exit status.
  explicit ChildProcess(const std::function<int()>& body);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  // Nothing while it runs; then how it failed, or an empty string.
  std::optional<std::string> poll();

 private:
  pid_t id_;
};

}  // namespace texsim::explore
