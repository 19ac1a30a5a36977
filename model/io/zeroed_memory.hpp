#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace texsim::io {

// A simulated memory's bytes, all 0 at first. Only the pages in use are ever mapped.
class ZeroedMemory {
 public:
  // Throws std::bad_alloc if there is no room.
  explicit ZeroedMemory(size_t bytes);

  uint8_t* get() const { return bytes_.get(); }

 private:
  struct Unmap {
    size_t bytes;
    void operator()(uint8_t* memory) const;
  };

  std::unique_ptr<uint8_t, Unmap> bytes_;
};

}  // namespace texsim::io
