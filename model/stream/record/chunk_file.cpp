#include "texsim/stream/record/chunk_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <snappy.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "texsim/io/error.hpp"

namespace texsim::stream::record {
namespace {

// apitrace reads no larger chunk.
constexpr std::size_t kChunkBytes = std::size_t{1} << 20;

}  // namespace

ChunkFile::ChunkFile(std::string path, std::string part)
    : path_(std::move(path)),
      part_(std::move(part)),
      file_(::open(part_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  if (file_ < 0) fail();
}

void ChunkFile::put(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size(); at += kChunkBytes) {
    pending_ += bytes.substr(at, kChunkBytes);
    if (bytes.size() > kChunkBytes) flush();
  }
}

void ChunkFile::flush_if_full() {
  if (pending_.size() >= kChunkBytes / 2) flush();
}

void ChunkFile::flush() {
  for (std::size_t at = 0; at < pending_.size(); at += kChunkBytes) {
    const std::string_view plain = std::string_view(pending_).substr(at, kChunkBytes);
    const std::size_t size = snappy::Compress(plain.data(), plain.size(), &packed_);
    std::string head = std::exchange(started_, true) ? "" : "at";
    for (int shift = 0; shift < 32; shift += 8) head += static_cast<char>(size >> shift);
    write(packed_.insert(0, head));
  }
  pending_.clear();
}

void ChunkFile::commit() {
  flush();
  if (::close(std::exchange(file_, -1)) != 0 || ::rename(part_.c_str(), path_.c_str()) != 0) fail();
}

void ChunkFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(written);
  }
}

void ChunkFile::discard() {
  if (file_ >= 0) ::close(std::exchange(file_, -1));
  ::unlink(part_.c_str());
}

void ChunkFile::fail() {
  const std::string cause = std::strerror(errno);
  discard();
  throw io::OutputError(fmt::format("{}: cannot write: {}", path_, cause));
}

}  // namespace texsim::stream::record
