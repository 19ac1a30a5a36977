#pragma once

#include "texsim/board/modules/sockets.hpp"
#include "texsim/io/zeroed_memory.hpp"

namespace texsim::board {

// The bytes of the board's own texture memory. Its clients all use DMI.
class TextureMemory : public sc_core::sc_module {
 public:
  tlm_utils::passthrough_target_socket<TextureMemory> socket{"socket"};

  TextureMemory(const sc_core::sc_module_name& name, uint32_t size)
      : sc_module(name), size_(size + kSlack), bytes_(size_) {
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
  io::ZeroedMemory bytes_;
};

}  // namespace texsim::board
