#pragma once

#include <stdexcept>

namespace texsim::io {

// The user asked to stop. The exit status is 128 + interrupting_signal().
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

// For main(). A first SIGINT, SIGTERM or SIGHUP then only raises the flag, which long loops poll.
// Another, a second or more later, removes the temporary files and ends the process at once.
// Passing the file size limit becomes a write error, like a full disk.
void catch_interrupts();

bool interrupted();
int interrupting_signal();
void throw_if_interrupted();

// While this lives, a signal that ends the process removes the file. `path` must outlive it.
class RemoveOnSignal {
 public:
  explicit RemoveOnSignal(const char* path);
  ~RemoveOnSignal();
  RemoveOnSignal(const RemoveOnSignal&) = delete;
  RemoveOnSignal& operator=(const RemoveOnSignal&) = delete;

 private:
  const char* path_;
};

}  // namespace texsim::io
