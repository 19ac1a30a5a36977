#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "texsim/io/interrupt.hpp"

namespace texsim::io {

// A file written whole or not at all: the bytes go to a temporary beside it, which commit() renames
// and the destructor removes. A device or pipe is written directly. Failures are OutputErrors.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  // Buffered.
  void write(std::string_view bytes);
  void commit();

  // For a library that opens its output by name. Let it close the file before commit().
  const std::string& temporary_path() const { return temporary_.empty() ? path_ : temporary_; }

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  std::string target_;     // path_ with symbolic links followed
  std::string temporary_;  // empty for a device or pipe
  RemoveOnSignal cleanup_;
  std::FILE* file_;
  bool committed_ = false;
};

void write_file(const std::string& path, std::string_view bytes);

// Like mkdir -p.
void make_directories(const std::string& path);

}  // namespace texsim::io
