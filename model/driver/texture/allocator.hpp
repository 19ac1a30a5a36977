#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace texsim::driver {

// Best-fit allocation of the addresses [0, capacity). Of equal fits the lowest address wins.
class Allocator {
 public:
  // Fixed, so that no address depends on the cache's line size.
  static constexpr uint64_t kAlignment = 64;

  static constexpr uint64_t rounded(uint64_t bytes) {
    return (bytes + kAlignment - 1) / kAlignment * kAlignment;
  }

  explicit Allocator(uint64_t capacity);

  std::optional<uint64_t> allocate(uint64_t bytes);
  void release(uint64_t address, uint64_t bytes);
  // To a capacity that is no smaller.
  void grow(uint64_t capacity);

  uint64_t capacity() const { return capacity_; }
  uint64_t free_bytes() const { return free_bytes_; }

 private:
  void add_hole(uint64_t address, uint64_t bytes);
  void remove_hole(uint64_t address, uint64_t bytes);

  uint64_t capacity_;
  uint64_t free_bytes_ = 0;
  std::map<uint64_t, uint64_t> size_at_;
  std::set<std::pair<uint64_t, uint64_t>> by_size_;  // size, address
};

}  // namespace texsim::driver
