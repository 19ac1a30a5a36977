#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "texsim/gl/function.hpp"
#include "texsim/gl/value.hpp"
#include "texsim/stream/trace/call.hpp"
#include "texsim/stream/trace/limits.hpp"
#include "texsim/stream/trace/regions.hpp"

namespace texsim::stream::trace {

// Turns a recorded call's values into the arguments that gl.xml declares.
// What it returns is valid until the next use, and no longer than the call.
class Arguments {
 public:
  explicit Arguments(const Regions& regions) : regions_(regions) {}

  // `kept` is for a function that holds on to its pointer, which then gets a copy of the data.
  std::span<const gl::Value> convert(const Call& call, const gl::Function& function, bool kept);

  // A blob or an address.
  gl::Value pointer(const Call& call, const Value& value) const;

 private:
  gl::Value pack(std::span<const Value> elements, gl::Type type, std::size_t position);
  gl::Value copy(const gl::Memory& memory);

  const Regions& regions_;
  std::array<gl::Value, kMaxArguments> values_;
  std::array<std::vector<std::uint8_t>, kMaxArguments> packed_;
  gl::Memory::Owner owner_;
};

// The tag of a value does not follow from its C type, so any kind converts; data gives 0.
inline gl::Value scalar(const Value& value) {
  return value.kind == Value::Kind::kReal ? gl::Value(value.real) : gl::Value(value.as_integer());
}

}  // namespace texsim::stream::trace
