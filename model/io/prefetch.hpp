#pragma once

#include <cstddef>
#include <span>

namespace texsim::io {

inline constexpr size_t kHostLineBytes = 64;

// Asks the host for memory that will soon be used. Lines that another core has touched are slow to
// come, unless many are asked for at once.
template <class Item>
void prefetch(std::span<Item> items) {
  const std::span<const std::byte> bytes = std::as_bytes(items);
  for (size_t at = 0; at < bytes.size(); at += kHostLineBytes) __builtin_prefetch(&bytes[at]);
  // GCC would otherwise find that the function does nothing, and drop its calls.
  asm volatile("");
}

// The same for memory that will be written, so that other cores give up their copies now.
template <class Item>
void prefetch_to_write(std::span<Item> items) {
  const std::span<const std::byte> bytes = std::as_bytes(items);
#ifdef __x86_64__
  // The builtin gives this only with a flag. Processors that lack it take it for a no-op.
  for (size_t at = 0; at < bytes.size(); at += kHostLineBytes) {
    asm volatile("prefetchw %0" : : "m"(bytes[at]));
  }
#else
  prefetch(bytes);
#endif
}

}  // namespace texsim::io
