#pragma once

#include <compare>
#include <cstdint>

// Addresses and lengths, which the compiler keeps apart from each other and from cycles.
namespace texsim::board {

struct Bytes {
  constexpr Bytes() = default;
  constexpr explicit Bytes(uint32_t bytes) : count(bytes) {}
  friend auto operator<=>(Bytes, Bytes) = default;  // NOLINT(modernize-use-nullptr)

  uint32_t count = 0;
};

struct Address {
  constexpr Address() = default;
  constexpr explicit Address(uint32_t address) : value(address) {}
  friend auto operator<=>(Address, Address) = default;  // NOLINT(modernize-use-nullptr)

  constexpr Address operator+(Bytes bytes) const { return Address(value + bytes.count); }
  // These take a power of two.
  constexpr Bytes offset_in(Bytes unit) const { return Bytes(value & (unit.count - 1)); }
  constexpr Address start_of(Bytes unit) const { return Address(value & ~(unit.count - 1)); }

  uint32_t value = 0;
};

constexpr uint64_t divide_up(uint64_t amount, uint64_t unit) { return (amount + unit - 1) / unit; }

}  // namespace texsim::board
