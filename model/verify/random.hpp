#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace texsim::verify {

// Spreads every bit of a number over all 64.
constexpr uint64_t scrambled(uint64_t value) {
  value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9U;
  value = (value ^ (value >> 27)) * 0x94D049BB133111EBU;
  return value ^ (value >> 31);
}

// SplitMix64. The standard library's distributions differ between its versions, and a seed must
// give the same work with each.
class Random {
 public:
  explicit Random(uint64_t seed, uint64_t stream = 0) : state_(scrambled(seed) ^ ~stream << 24) {}

  uint32_t word() { return scrambled(state_ += 0x9E3779B97F4A7C15U) >> 32; }
  uint32_t below(uint64_t count) { return (word() * count) >> 32; }
  // Both ends are included.
  int32_t from(int32_t first, int32_t last) {
    return static_cast<int32_t>(first + int64_t{below(int64_t{last} - first + 1)});
  }
  bool percent(uint32_t chance) { return below(100) < chance; }

  // Up to `most`, with every number of digits as likely as any other.
  uint32_t of_any_size(uint32_t most) {
    uint32_t digits = 0;
    while ((uint64_t{most} >> digits) != 0) ++digits;
    return below((uint64_t{most} >> below(digits + 1)) + 1);
  }

  template <class Values>
  auto among(const Values& values) {
    return std::data(values)[below(std::size(values))];
  }
  template <class Value>
  Value among(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }
  template <class Enum>
  Enum up_to(Enum last) {
    return static_cast<Enum>(below(static_cast<uint32_t>(last) + 1));
  }

 private:
  uint64_t state_;
};

}  // namespace texsim::verify
