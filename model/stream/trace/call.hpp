#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace texsim::stream::trace {

struct Function {
  std::string name;
  std::uint32_t index = 0;  // dense, in order of first use
};

// A recorded value. Booleans, enums and bitmasks are integers; a struct is an array of its members.
struct Value {
  enum class Kind : std::uint8_t {
    kAbsent,
    kNull,
    kInteger,
    kReal,
    kPointer,
    kBytes,
    kArray,
    kTooLarge
  };

  Kind kind = Kind::kAbsent;
  std::uint32_t size = 0;  // of bytes or an array
  union {
    std::int64_t integer = 0;  // also a pointer's address
    double real;
    std::size_t first;  // where the bytes or elements lie in the call
  };

  // An integer, handle or address; 0 for anything else.
  std::int64_t as_integer() const {
    return kind == Kind::kInteger || kind == Kind::kPointer ? integer : 0;
  }
};

// In place of an argument's position.
inline constexpr int kNone = -1;
inline constexpr int kResult = -2;

// One call and all that it points to. Reusing a Call reuses its memory.
struct Call {
  std::uint64_t number = 0;
  std::uint64_t thread = 0;
  const Function* function = nullptr;
  std::vector<Value> arguments;
  Value result;
  std::vector<Value> elements;
  std::vector<char> bytes;
  bool too_large = false;  // whether a value was passed over for its size

  Value argument(std::size_t position) const {
    return position < arguments.size() ? arguments[position] : Value{};
  }
  std::int64_t integer(std::size_t position) const { return argument(position).as_integer(); }
  // These two take kNone and kResult as well.
  Value at(int position) const { return position == kResult ? result : argument(position); }
  // An output is an array of one element.
  std::int64_t handle(int position) const {
    const std::span<const Value> output = array(at(position));
    return (output.empty() ? at(position) : output[0]).as_integer();
  }

  // Both are empty for a value of another kind.
  std::span<const Value> array(const Value& value) const {
    if (value.kind != Value::Kind::kArray) return {};
    return std::span(elements).subspan(value.first, value.size);
  }
  std::string_view blob(const Value& value) const {
    if (value.kind != Value::Kind::kBytes) return {};
    return {bytes.data() + value.first, value.size};
  }
};

}  // namespace texsim::stream::trace
