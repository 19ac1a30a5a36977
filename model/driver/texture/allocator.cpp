#include "texsim/driver/texture/allocator.hpp"

namespace texsim::driver {

Allocator::Allocator(uint64_t capacity) : capacity_(capacity / kAlignment * kAlignment) {
  add_hole(0, capacity_);
}

std::optional<uint64_t> Allocator::allocate(uint64_t bytes) {
  bytes = rounded(bytes);
  const auto fit = by_size_.lower_bound({bytes, 0});
  if (fit == by_size_.end()) return std::nullopt;
  const auto [size, address] = *fit;
  remove_hole(address, size);
  add_hole(address + bytes, size - bytes);
  return address;
}

void Allocator::release(uint64_t address, uint64_t bytes) {
  uint64_t end = address + rounded(bytes);
  if (const auto after = size_at_.find(end); after != size_at_.end()) {
    end += after->second;
    remove_hole(after->first, after->second);
  }
  if (auto before = size_at_.lower_bound(address); before != size_at_.begin()) {
    --before;
    if (before->first + before->second == address) {
      address = before->first;
      remove_hole(before->first, before->second);
    }
  }
  add_hole(address, end - address);
}

void Allocator::grow(uint64_t capacity) {
  const uint64_t old = std::exchange(capacity_, capacity / kAlignment * kAlignment);
  if (capacity_ != old) release(old, capacity_ - old);
}

void Allocator::add_hole(uint64_t address, uint64_t bytes) {
  if (bytes == 0) return;
  size_at_.emplace(address, bytes);
  by_size_.emplace(bytes, address);
  free_bytes_ += bytes;
}

void Allocator::remove_hole(uint64_t address, uint64_t bytes) {
  size_at_.erase(address);
  by_size_.erase({bytes, address});
  free_bytes_ -= bytes;
}

}  // namespace texsim::driver
