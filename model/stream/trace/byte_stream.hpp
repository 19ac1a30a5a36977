#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "texsim/stream/trace/container.hpp"

namespace texsim::stream::trace {

// The stream stopped inside an item.
class Cut : public std::exception {};

// The format's primitives, read across the edges of the container's pieces.
class ByteStream {
 public:
  explicit ByteStream(std::unique_ptr<Decompressor> source) : source_(std::move(source)) {}

  bool at_end() { return next_ == end_ && !refill(); }

  // For use between events. When a traced program forks, the child writes out the tracer's buffer
  // and the parent later writes it again, with more. Real events never recur: calls are numbered.
  bool at_end_of_events() {
    while (next_ == end_) {
      if (!refill()) return true;
      const std::size_t repeated = source_->repeated();
      next_ += repeated;
      fetched_ -= repeated;
    }
    return false;
  }

  bool container_cut() const { return source_->cut(); }
  std::uint64_t position() const { return fetched_ - (end_ - next_); }

  std::uint8_t byte() {
    if (at_end()) throw Cut();
    return *next_++;
  }

  std::uint64_t uint() {
    std::uint64_t value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const std::uint8_t part = byte();
      value |= static_cast<std::uint64_t>(part & 0x7F) << shift;
      if (part < 0x80) return value;
    }
    throw Damage("an integer is longer than ten bytes");
  }

  template <typename Real>
  Real real() {
    std::array<std::uint8_t, sizeof(Real)> bytes{};
    if (end_ - next_ >= std::ssize(bytes)) {
      std::copy_n(std::exchange(next_, next_ + bytes.size()), bytes.size(), bytes.begin());
    } else {
      for (std::uint8_t& part : bytes) part = byte();
    }
    return std::bit_cast<Real>(bytes);
  }

  // The target grows as bytes arrive, so a false count costs no memory.
  template <typename Bytes>
  void append(Bytes& target, std::uint64_t count) {
    while (count > 0) {
      const std::string_view piece = take(count);
      target.insert(target.end(), piece.begin(), piece.end());
      count -= piece.size();
    }
  }

  void skip(std::uint64_t count) {
    while (count > 0) count -= take(count).size();
  }

 private:
  std::string_view take(std::uint64_t most) {
    if (at_end()) throw Cut();
    const std::size_t count = std::min<std::uint64_t>(most, end_ - next_);
    return {std::exchange(next_, next_ + count), count};
  }

  [[gnu::noinline]] bool refill() {
    const std::string_view piece = ended_ ? std::string_view() : source_->next();
    next_ = piece.data();
    end_ = next_ + piece.size();
    fetched_ += piece.size();
    ended_ = piece.empty();
    return !ended_;
  }

  std::unique_ptr<Decompressor> source_;
  const char* next_ = nullptr;
  const char* end_ = nullptr;
  std::uint64_t fetched_ = 0;
  bool ended_ = false;
};

}  // namespace texsim::stream::trace
