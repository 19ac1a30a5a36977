#pragma once

#include <cstdint>
#include <cstring>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "texsim/config/board_config.hpp"
#include "texsim/cosim/findings.hpp"
#include "texsim/cosim/shim/shim.hpp"
#include "texsim/ports/dram.hpp"
#include "texsim/ports/sampler_encoding.hpp"

namespace texsim::cosim {

// A port of the Verilated top, as little-endian bytes.
class Pin {
 public:
  Pin() = default;
  Pin(void* data, size_t size) : bytes_(static_cast<uint8_t*>(data), size) {}

  // For a port of at most 8 bits.
  uint8_t flags() const { return bytes_[0]; }
  bool high() const { return flags() != 0; }
  void set_flags(uint8_t value) { bytes_[0] = value; }

  template <class T>
  T get(size_t index = 0) const {
    T value;
    std::memcpy(static_cast<void*>(&value), slice(index * sizeof(T), sizeof(T)).data(), sizeof(T));
    return value;
  }
  template <class T>
  void put(size_t index, const T& value) {
    std::memcpy(slice(index * sizeof(T), sizeof(T)).data(), &value, sizeof(T));
  }

  // Sets the whole port from the start of a value that is at least as long.
  template <class T>
  void set(const T& value) {
    std::memcpy(bytes_.data(), &value, std::min(sizeof(T), bytes_.size()));
  }

  uint64_t bits(size_t first, size_t count) const;
  std::span<const uint8_t> bytes() const { return bytes_; }

  std::span<uint8_t> slice(size_t first, size_t count) const {
    if (first + count > bytes_.size()) throw RtlStopped(Block::kTop, "a port is too narrow");
    return bytes_.subspan(first, count);
  }

 private:
  std::span<uint8_t> bytes_;
};

struct Pins {
#define PIN(name) Pin name;
  TEXSIM_PINS(PIN)
#undef PIN
};

void set_sampler_pins(Pins& pins, const ports::SamplerBits& bits);

struct Waves {
  std::string path;  // empty for none
  uint64_t first_cycle = 0;
  uint64_t last_cycle = std::numeric_limits<uint64_t>::max();
};

// What the RTL's registers hold before its reset.
struct PowerOn {
  enum class Bits : uint32_t { kZeros, kOnes, kRandom };
  Bits bits = Bits::kZeros;
  uint32_t seed = 1;
};

// The Verilated texture unit with its memory chips, just out of reset. One cycle is: set the
// inputs, settle(), read the outputs, rise(). Both throw RtlStopped.
class Rtl {
 public:
  Pins pins;
  // Called every few thousand cycles.
  std::function<void()> on_interval;
  std::function<void(const ports::DramCommand&)> on_write;
  // Which block a hang is laid to.
  std::function<Block()> stuck_block = [] { return Block::kTop; };

  Rtl(const std::string& library, const config::BoardConfig& board, Waves waves,
      PowerOn power_on = {});

  // Drops every offer and whatever memory has yet to answer, and pulses rst_ni.
  void reset();
  void settle();
  void rise();
  // The RTL did something useful, or had nothing to do. Too long without this is a hang.
  void made_progress() { last_progress_ = cycle_; }

  // Cycles since reset, and those of them that count as the board's time.
  uint64_t cycle() const { return cycle_; }
  uint64_t now() const { return cycle_ - untimed_cycles_; }

  // Clocks the RTL for work that the model gives no time.
  template <class Work>
  void untimed(Work&& work) {
    timed_ = false;
    work();
    timed_ = true;
  }

  std::span<ports::Dram> channels() { return channels_; }

 private:
  void set_clock(int level);
  void serve_memory();
  void command_channel(uint32_t channel);
  void watch_refresh(uint32_t channel, bool refreshes);

  config::BoardConfig::Memory memory_;
  Waves waves_;
  std::unique_ptr<void, int (*)(void*)> library_;
  const TexsimShim* shim_;
  std::unique_ptr<void, void (*)(void*)> top_;
  std::vector<ports::Dram> channels_;
  uint64_t cycle_ = 0;
  uint64_t untimed_cycles_ = 0;
  bool timed_ = true;
  uint64_t last_progress_ = 0;
  uint64_t longest_request_;
  uint64_t patience_;
  uint64_t reset_at_ = 0;
  std::vector<uint64_t> refresh_due_;  // of each channel
};

}  // namespace texsim::cosim
