#pragma once

#include <array>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "texsim/config/board_config.hpp"

namespace texsim::ports {

// The pins of one memory channel in one cycle.
struct DramCommand {
  bool refresh = false;
  bool precharge = false;
  bool activate = false;
  bool read = false;
  bool write = false;
  uint32_t address = 0;
  std::array<uint32_t, 4> lanes = {};  // of an interleaved read
  uint8_t id = 0;
  const uint8_t* data = nullptr;
  uint64_t strobes = 0;
};

class DramViolation : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The chips of one channel. They do as the RTL's controller tells them, and accept nothing that
// breaks their timing.
class Dram {
 public:
  struct Beat {
    uint64_t cycle = 0;
    uint8_t id = 0;
    std::array<uint8_t, 64> data = {};
  };

  explicit Dram(const config::BoardConfig::Memory& memory);

  std::span<uint8_t> bytes() { return {bytes_.get(), size_}; }

  // As after the controller's reset: the banks are closed, and no read is under way.
  void forget_commands();

  // Throws DramViolation.
  void obey(const DramCommand& command, uint64_t cycle);

  // The beat that is read back in this cycle, or null. It lasts until the next call.
  const Beat* answer(uint64_t cycle) {
    if (!beats_.empty() && beats_.front().cycle < cycle) beats_.pop_front();
    return !beats_.empty() && beats_.front().cycle == cycle ? &beats_.front() : nullptr;
  }

 private:
  struct Bank {
    bool open = false;
    uint32_t page = 0;
    uint64_t ready = 0;
  };

  void access(const DramCommand& command, uint64_t cycle);

  config::BoardConfig::Memory memory_;
  size_t size_;
  std::unique_ptr<uint8_t, void (*)(void*)> bytes_;
  std::vector<Bank> banks_;
  uint32_t next_beat_ = 0;  // the address after the last beat
  std::deque<Beat> beats_;
};

}  // namespace texsim::ports
