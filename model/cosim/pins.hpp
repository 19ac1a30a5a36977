#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

#include "texsim/cosim/findings.hpp"
#include "texsim/cosim/shim/shim.hpp"
#include "texsim/ports/sampler_encoding.hpp"

namespace texsim::cosim {

// A port of the Verilated top, as little-endian bytes.
class Pin {
 public:
  Pin() = default;
  Pin(void* data, size_t size) : bytes_(static_cast<uint8_t*>(data), size) {}

  // An older copy of the RTL lacks the later ports. set() does nothing to those.
  bool exists() const { return !bytes_.empty(); }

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
    if (exists()) std::memcpy(bytes_.data(), &value, std::min(sizeof(T), bytes_.size()));
  }

  void set_bit(size_t bit, bool value) {
    uint8_t& byte = slice(bit / 8, 1)[0];
    byte = (byte & ~(1U << bit % 8)) | uint32_t{value} << bit % 8;
  }

  // These two take at most 56 bits.
  void set_bits(size_t first, size_t count, uint64_t value);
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
  TEXSIM_LATER_PINS(PIN)
#undef PIN

  ports::Sampling sampling() const {
    return volumes_i.exists() ? ports::Sampling::kCurrent : ports::Sampling::kFirstRelease;
  }
};

void set_sampler_pins(Pins& pins, const ports::SamplerBits& bits);

}  // namespace texsim::cosim
