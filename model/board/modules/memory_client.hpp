#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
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
  // Told, if set, of the addresses that a write is about to fall between.
  std::function<void(uint64_t first, uint64_t end)> before_write;

  MemoryClient();

  std::span<const uint8_t> direct() override { return window(); }
  // Outside the window, it keeps the lines that it reads until forget_lines().
  const uint8_t* element(uint32_t address, uint32_t bytes) override;
  void forget_lines() { lines_held_ = 0; }

  // The memory from address 0, as far as one DMI pointer reaches.
  std::span<uint8_t> window();
  bool try_read(uint32_t address, std::span<uint8_t> bytes);
  void read(uint32_t address, std::span<uint8_t> bytes);
  void write(uint32_t address, std::span<const uint8_t> bytes);
  // Writes equal elements, one to each address.
  void scatter(std::span<const uint32_t> addresses, const uint8_t* elements,
               uint32_t element_bytes);

 private:
  static constexpr uint32_t kLineBytes = 64;
  static constexpr uint32_t kLines = 64;

  // Addresses for which the target has granted DMI, or with no `bytes` refused it.
  struct Region {
    uint64_t first = 0;
    uint64_t last = 0;
    uint8_t* bytes = nullptr;
  };
  struct Line {
    uint32_t number = 0;
    std::array<uint8_t, kLineBytes> bytes;
  };

  void store(uint32_t address, std::span<const uint8_t> bytes);
  bool access(tlm::tlm_command command, uint64_t address, std::span<uint8_t> bytes);
  Region region_at(tlm::tlm_command command, uint64_t address);
  Region ask_for_region(tlm::tlm_command command, uint64_t address);
  tlm::tlm_dmi ask_for_dmi(tlm::tlm_command command, uint64_t address);
  void forget_regions(sc_dt::uint64 first, sc_dt::uint64 last);

  std::optional<std::span<uint8_t>> window_;
  std::array<std::map<uint64_t, Region>, 2> regions_;  // for reads and for writes, by last address
  std::array<Line, kLines> lines_;
  uint64_t lines_held_ = 0;  // a bit for each
  std::vector<uint8_t> scratch_;
  tlm::tlm_generic_payload payload_;
};

}  // namespace texsim::board
