#include "texsim/io/zeroed_memory.hpp"

#include <sys/mman.h>

#include <new>

namespace texsim::io {

ZeroedMemory::ZeroedMemory(size_t bytes) : bytes_(nullptr, Unmap{bytes}) {
  void* const memory =
      ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  // Only a hint. Textures are packed, so large pages waste little and save thousands of faults.
  ::madvise(memory, bytes, MADV_HUGEPAGE);
  bytes_.reset(static_cast<uint8_t*>(memory));
}

void ZeroedMemory::Unmap::operator()(uint8_t* memory) const { ::munmap(memory, bytes); }

}  // namespace texsim::io
