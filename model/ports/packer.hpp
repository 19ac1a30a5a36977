#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "texsim/datapath/upload/pixel.hpp"

namespace texsim::ports {

// Takes a packed struct's members in the order of their declaration, so highest first.
template <size_t kWords>
class Packer {
 public:
  Packer& add(uint32_t value, unsigned width) {
    uint64_t carry = value & datapath::all_ones(width);
    for (uint32_t& word : words_) {
      carry |= uint64_t{word} << width;
      word = static_cast<uint32_t>(carry);
      carry >>= 32;
    }
    return *this;
  }
  Packer& add_flag(bool flag) { return add(flag ? 1 : 0, 1); }
  Packer& add_float(float value) { return add(std::bit_cast<uint32_t>(value), 32); }

  const std::array<uint32_t, kWords>& words() const { return words_; }

 private:
  std::array<uint32_t, kWords> words_{};
};

}  // namespace texsim::ports
