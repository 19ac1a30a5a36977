#include "texsim/gl/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace texsim::gl {
namespace {

template <typename T>
double load(const uint8_t* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return static_cast<double>(value);
}

}  // namespace

double load_number(Type type, const uint8_t* from) {
  switch (type) {
    case Type::kFloat: return load<float>(from);
    case Type::kDouble: return load<double>(from);
    case Type::kByte: return load<int8_t>(from);
    case Type::kShort: return load<int16_t>(from);
    case Type::kUshort: return load<uint16_t>(from);
    case Type::kInt: return load<int32_t>(from);
    case Type::kUint:
    case Type::kEnum:
    case Type::kBitfield: return load<uint32_t>(from);
    case Type::kInt64: return load<int64_t>(from);
    case Type::kUint64: return load<uint64_t>(from);
    default: return *from;
  }
}

double normalize_number(Type type, double value) {
  switch (type) {
    case Type::kUbyte: return value / UINT8_MAX;
    case Type::kUshort: return value / UINT16_MAX;
    case Type::kUint: return value / UINT32_MAX;
    case Type::kByte: return (2 * value + 1) / UINT8_MAX;
    case Type::kShort: return (2 * value + 1) / UINT16_MAX;
    case Type::kInt: return (2 * value + 1) / UINT32_MAX;
    default: return value;
  }
}

Type type_from_enum(GLenum type) {
  switch (type) {
    case GL_BYTE: return Type::kByte;
    case GL_UNSIGNED_BYTE: return Type::kUbyte;
    case GL_SHORT: return Type::kShort;
    case GL_UNSIGNED_SHORT: return Type::kUshort;
    case GL_INT: return Type::kInt;
    case GL_UNSIGNED_INT: return Type::kUint;
    case GL_FLOAT: return Type::kFloat;
    case GL_DOUBLE: return Type::kDouble;
    default: return Type::kVoid;
  }
}

GLint Numbers::integer(size_t i) const { return saturate<GLint>(std::round(number(i))); }

template <typename T>
void Results::store(T value) {
  if (memory_.size - used_ < sizeof value) return;
  std::memcpy(memory_.data() + used_, &value, sizeof value);
  used_ += sizeof value;
}

void Results::put(double value) {
  const double rounded = std::round(value);
  switch (type_) {
    case Type::kFloat: return store(static_cast<float>(value));
    case Type::kDouble: return store(value);
    case Type::kBoolean: return store<uint8_t>(value != 0 ? GL_TRUE : GL_FALSE);
    case Type::kInt: return store(saturate<int32_t>(rounded));
    case Type::kUint:
    case Type::kEnum: return store(saturate<uint32_t>(rounded));
    case Type::kUshort: return store(saturate<uint16_t>(rounded));
    case Type::kUbyte: return store(saturate<uint8_t>(rounded));
    default: return store(saturate<int64_t>(rounded));
  }
}

void Results::put_color(double value) {
  switch (type_) {
    case Type::kInt: return put(value * INT32_MAX);
    case Type::kUint: return put(value * UINT32_MAX);
    case Type::kUshort: return put(value * UINT16_MAX);
    default: return put(value);
  }
}

void Results::put_address(uintptr_t address) { store(address); }

void Results::put_all(std::initializer_list<double> values) {
  for (const double value : values) put(value);
}

void Results::put_all(std::span<const float> values) {
  for (const float value : values) put(value);
}

void Results::put_colors(std::span<const float> values) {
  for (const float value : values) put_color(value);
}

}  // namespace texsim::gl
