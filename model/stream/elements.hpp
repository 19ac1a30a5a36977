#pragma once

#include <cstdint>
#include <cstring>

#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"

// Numbers as they lie in a program's memory, in one of GL's types.
namespace texsim::stream {

constexpr bool is_real(gl::Type type) {
  return type == gl::Type::kFloat || type == gl::Type::kDouble;
}

// Calls `use` with a zero of the C++ type that stands for `type`.
template <typename Use>
auto with_type(gl::Type type, Use use) {
  using gl::Type;
  switch (type) {
    case Type::kByte: return use(std::int8_t{});
    case Type::kShort: return use(std::int16_t{});
    case Type::kUshort: return use(std::uint16_t{});
    case Type::kInt: return use(std::int32_t{});
    case Type::kUint:
    case Type::kEnum:
    case Type::kBitfield: return use(std::uint32_t{});
    case Type::kInt64:
    case Type::kUint64: return use(std::int64_t{});
    case Type::kHandle: return use(std::uintptr_t{});
    case Type::kFloat: return use(float{});
    case Type::kDouble: return use(double{});
    default: return use(std::uint8_t{});
  }
}

inline void store_element(gl::Type type, const gl::Value& value, std::uint8_t* target) {
  with_type(type, [&]<typename T>(T element) {
    if constexpr (std::is_floating_point_v<T>) {
      element = static_cast<T>(value.real());
    } else {
      element = static_cast<T>(value.integer());
    }
    std::memcpy(target, &element, sizeof element);
  });
}

inline double load_element(gl::Type type, const std::uint8_t* source) {
  return with_type(type, [&](auto element) {
    std::memcpy(&element, source, sizeof element);
    return static_cast<double>(element);
  });
}

}  // namespace texsim::stream
