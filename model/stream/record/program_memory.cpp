#include "texsim/stream/record/program_memory.hpp"

#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "texsim/gl/value.hpp"

namespace texsim::stream::record {
namespace {

// The kernel reports a bad address, where a plain copy would end the program.
bool try_copy(std::uintptr_t address, std::size_t bytes, char* target) {
  const iovec local{target, bytes};
  const iovec remote{gl::Memory{address}.data(), bytes};
  const ssize_t copied = ::process_vm_readv(::getpid(), &local, 1, &remote, 1, 0);
  if (copied >= 0 || errno == EFAULT) return copied == static_cast<ssize_t>(bytes);
  // A sandbox may forbid that call.
  if (address != 0) std::memcpy(target, remote.iov_base, bytes);
  return address != 0;
}

}  // namespace

std::string_view read_memory(std::uintptr_t address, std::size_t bytes, std::string& copy) {
  constexpr std::size_t kSmallestPage = 4096;
  if (copy.size() < bytes) copy.resize(bytes);
  if (!try_copy(address, bytes, copy.data())) {
    for (std::size_t at = 0, piece = 0; at < bytes; at += piece) {
      piece = std::min(bytes - at, kSmallestPage - (address + at) % kSmallestPage);
      if (!try_copy(address + at, piece, &copy[at])) std::fill_n(&copy[at], piece, 0);
    }
  }
  return {copy.data(), bytes};
}

}  // namespace texsim::stream::record
