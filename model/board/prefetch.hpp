#pragma once

#include <cstddef>
#include <span>

namespace texsim::board {

// Asks the host for memory that will soon be used. Lines that another core has touched are slow to
// come, unless many are asked for at once.
template <class Item>
void prefetch(std::span<Item> items) {
  constexpr size_t kHostLineBytes = 64;
  const std::span<const std::byte> bytes = std::as_bytes(items);
  for (size_t at = 0; at < bytes.size(); at += kHostLineBytes) __builtin_prefetch(&bytes[at]);
  // GCC would otherwise find that the function does nothing, and drop its calls.
  asm volatile("");
}

}  // namespace texsim::board
