#pragma once

#include <cstdlib>
#include <memory>
#include <new>

#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {

// The bytes of the board's own texture memory. Its clients all use DMI.
class TextureMemory : public sc_core::sc_module {
 public:
  tlm_utils::passthrough_target_socket<TextureMemory> socket{"socket"};

  TextureMemory(const sc_core::sc_module_name& name, uint32_t size)
      : sc_module(name),
        size_(size + kSlack),
        // From calloc, so that only the pages in use are ever mapped.
        bytes_(static_cast<uint8_t*>(std::calloc(size_, 1)), std::free) {
    if (!bytes_) throw std::bad_alloc();
    socket.register_get_direct_mem_ptr(this, &TextureMemory::direct_pointer);
  }

 private:
  // Lets vector code read a whole word at the last element.
  static constexpr uint32_t kSlack = 4;

  bool direct_pointer(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    dmi.set_dmi_ptr(bytes_.get());
    dmi.set_start_address(0);
    dmi.set_end_address(size_ - 1);
    dmi.allow_read_write();
    return true;
  }

  size_t size_;
  std::unique_ptr<uint8_t, void (*)(void*)> bytes_;
};

}  // namespace texsim::board
