#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

namespace texsim::io {

// A file read from start to end. Every failure is an InputError that names the file.
class InputFile {
 public:
  explicit InputFile(std::string path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  // Fills the buffer, unless the file ends first. Returns the number of bytes read.
  std::size_t read(std::span<char> buffer);

  const std::string& path() const { return path_; }
  // Zero for a pipe.
  std::uint64_t size() const { return size_; }
  std::uint64_t position() const { return position_; }

 private:
  std::string path_;
  int descriptor_;
  std::uint64_t size_ = 0;
  std::uint64_t position_ = 0;
};

// The bytes of a file. One that is larger than `limit` is refused.
std::string read_file(const std::string& path, std::size_t limit);

}  // namespace texsim::io
