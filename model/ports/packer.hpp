#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "texsim/rtl_types.hpp"

namespace texsim::ports {

// The bits of a Verilated port, word 0 lowest.
template <uint32_t kBits>
using Words = std::array<uint32_t, (kBits + 31) / 32>;

// Fills in a vector of packed structs, which starts as zeros.
template <uint32_t kBits, uint32_t kCount = 1>
class Packer {
 public:
  // Sets a member of the current struct to the low bits of a number, a flag or an enumerator.
  template <class Value>
  Packer& set(rtl_types::Field field, Value value) {
    uint64_t bits = static_cast<uint64_t>(value) & field.largest();
    for (uint32_t at = first_ + field.first; bits != 0;) {
      words_.at(at / 32) |= static_cast<uint32_t>(bits << at % 32);
      const uint32_t stored = 32 - at % 32;
      bits >>= stored;
      at += stored;
    }
    return *this;
  }
  Packer& set(rtl_types::Field field, float value) {
    return set(field, std::bit_cast<uint32_t>(value));
  }
  void next() { first_ += kBits; }

  const Words<kBits * kCount>& words() const { return words_; }
  uint64_t whole() const { return std::bit_cast<uint64_t>(words_); }

 private:
  Words<kBits * kCount> words_{};
  uint32_t first_ = 0;
};

}  // namespace texsim::ports
