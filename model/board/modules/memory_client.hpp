#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/board/kernels/kernels.hpp"
#include "texsim/board/modules/sockets.hpp"

namespace texsim::board {

// A module's way to the bytes of texture memory: by DMI where the target grants it, or else by
// debug transport. Neither takes time; the timing model makes the timed accesses.
class MemoryClient final : public TexelSource {
 public:
  tlm_utils::simple_initiator_socket<MemoryClient> socket{"memory"};

  MemoryClient();

  std::span<const uint8_t> direct() override { return window(); }
  const uint8_t* element(uint32_t address, uint32_t bytes) override;

  // The memory from address 0, as far as DMI reaches.
  std::span<uint8_t> window();
  void read(uint32_t address, std::span<uint8_t> bytes);
  void write(uint32_t address, std::span<const uint8_t> bytes);
  // Writes equal elements, one to each address.
  void scatter(std::span<const uint32_t> addresses, const uint8_t* elements,
               uint32_t element_bytes);

  // A b_transport that changes nothing: a write stores the bytes that are already there.
  void timed_access(tlm::tlm_command command, uint32_t address, uint32_t bytes,
                    sc_core::sc_time& delay);

 private:
  void forget_window(sc_dt::uint64 start, sc_dt::uint64 end);
  void debug_access(tlm::tlm_command command, uint32_t address, std::span<const uint8_t> bytes);

  bool asked_for_window_ = false;
  std::span<uint8_t> window_;
  std::vector<uint8_t> scratch_;
  tlm::tlm_generic_payload payload_;
};

}  // namespace texsim::board
