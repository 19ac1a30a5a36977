#pragma once

#include <filesystem>
#include <string>

namespace texsim::cli {

// The file of `run --record`, as the supervising process sees it.
class RecordingTarget {
 public:
  // Throws io::OutputError unless a trace can be written there.
  explicit RecordingTarget(const std::string& name);

  std::string path() const { return path_; }
  // Each of the program's processes writes to this path with its id added, and renames the file
  // when it ends.
  std::string parts() const { return parts_; }

  // Once the program has ended: keeps what a crash left, and says what became of the trace.
  std::string settle() const;

 private:
  std::string name_;
  std::filesystem::path path_;
  std::filesystem::path parts_;
  std::filesystem::file_time_type stamp_;
};

// Changes whenever the file is written anew.
std::filesystem::file_time_type stamp_of(const std::filesystem::path& file);

}  // namespace texsim::cli
