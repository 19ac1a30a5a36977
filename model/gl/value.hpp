#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace texsim::gl {

// The stream asks for something that cannot be replayed. `what()` is a short noun phrase, such as
// "drawing with a shader program". Under keep-going it is counted as unsupported instead.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A refusal for want of data, which an earlier call may have failed to supply.
class MissingData : public Refusal {
 public:
  using Refusal::Refusal;
};

// What a pointer argument points at, in the element type that gl.xml declares for it.
// Null is address 0 with size 0. An offset into a buffer object, or an address whose contents are
// unknown, has size 0 too. A live program's pointer is kUnbounded.
struct Memory {
  static constexpr size_t kUnbounded = std::numeric_limits<size_t>::max();
  using Owner = std::shared_ptr<const void>;

  uintptr_t address = 0;
  size_t size = 0;
  // GL copies *owner when it keeps the pointer past the call (vertex arrays, the selection and
  // feedback buffers). Without one, the caller keeps the memory alive.
  const Owner* owner = nullptr;

  bool is_null() const { return address == 0; }
  // Unchecked: use `size`.
  uint8_t* data() const { return reinterpret_cast<uint8_t*>(address); }  // NOLINT(*-int-to-ptr)
  // The first `bytes` bytes; throws Refusal if there are fewer.
  uint8_t* require(size_t bytes) const {
    if (bytes > size) throw MissingData("a call with less data than it needs");
    return data();
  }
};

// Out of range gives the nearest value, and NaN gives 0.
template <typename Integer>
Integer saturate(double value) {
  using Limits = std::numeric_limits<Integer>;
  if (value >= static_cast<double>(Limits::max())) return Limits::max();
  if (value > static_cast<double>(Limits::min())) return static_cast<Integer>(value);
  return value < 0 ? Limits::min() : 0;
}

// An argument or a result. Any kind converts to any other, so a mistyped call cannot do harm.
class Value {
 public:
  enum class Kind : uint8_t { kInteger, kReal, kMemory };

  Value() = default;
  template <typename T>
  requires std::is_integral_v<T> Value(T integer) : integer_(static_cast<int64_t>(integer)) {}
  Value(double real) : kind_(Kind::kReal), real_(real) {}
  Value(const Memory& memory)
      : kind_(Kind::kMemory),
        integer_(static_cast<int64_t>(memory.address)),
        size_(memory.size),
        owner_(memory.owner) {}

  static Value range(const void* data, size_t size, const Memory::Owner* owner = nullptr) {
    return Memory{reinterpret_cast<uintptr_t>(data), data != nullptr ? size : 0, owner};
  }
  // A live program's pointer, which is an offset if a buffer object is bound.
  static Value pointer(const void* data) { return range(data, Memory::kUnbounded); }
  // A trace's opaque pointer: an offset, or an address with nothing behind it.
  static Value offset(uint64_t offset) { return Memory{offset, 0, nullptr}; }

  Kind kind() const { return kind_; }
  int64_t integer() const { return kind_ == Kind::kReal ? saturate<int64_t>(real_) : integer_; }
  double real() const { return kind_ == Kind::kReal ? real_ : static_cast<double>(integer_); }
  Memory memory() const { return {static_cast<uintptr_t>(integer()), size_, owner_}; }

 private:
  Kind kind_ = Kind::kInteger;
  union {
    int64_t integer_ = 0;
    double real_;
  };
  size_t size_ = 0;
  const Memory::Owner* owner_ = nullptr;
};

}  // namespace texsim::gl
