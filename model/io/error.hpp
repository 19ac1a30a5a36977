#pragma once

#include <stdexcept>

namespace texsim::io {

// Bad usage or input. The message names the file, the place and the cause; the exit status is 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// An output could not be written. The message names the file and the cause; the exit status is 2.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace texsim::io
