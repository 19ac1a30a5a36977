#include "texsim/io/input_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "texsim/io/error.hpp"
#include "texsim/io/interrupt.hpp"

namespace texsim::io {
namespace {

[[noreturn]] void fail(const std::string& path, int error) {
  throw InputError(fmt::format("{}: cannot read: {}", path, std::strerror(error)));
}

}  // namespace

InputFile::InputFile(std::string path)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail(path_, errno);
  struct stat status {};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
}

InputFile::~InputFile() { ::close(descriptor_); }

std::size_t InputFile::read(std::span<char> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const ssize_t count = ::read(descriptor_, buffer.data() + filled, buffer.size() - filled);
    if (count == 0) break;
    if (count > 0) {
      filled += count;
    } else if (errno == EINTR) {
      throw_if_interrupted();
    } else {
      fail(path_, errno);
    }
  }
  position_ += filled;
  return filled;
}

std::string read_file(const std::string& path, std::size_t limit) {
  InputFile file(path);
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (file.size() <= limit && bytes.size() <= limit) {
    const std::size_t count = file.read(block);
    if (count == 0) return bytes;
    bytes.append(block.data(), count);
  }
  throw InputError(fmt::format("{}: the file is larger than the limit of {} bytes", path, limit));
}

}  // namespace texsim::io
