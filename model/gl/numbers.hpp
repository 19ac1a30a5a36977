#pragma once

#include <array>
#include <initializer_list>
#include <span>

#include "texsim/gl/function.hpp"
#include "texsim/gl/types.hpp"
#include "texsim/gl/value.hpp"

// Parameter types that let one function implement a family such as glColor{3,4}{b,s,i,f,..}[v].
namespace texsim::gl {

// One element of the given type, from memory of any alignment.
double load_number(Type type, const uint8_t* from);
// GL's conversion of a colour or normal component: an integer type's range becomes [0, 1] or
// [-1, 1], and other types pass through.
double normalize_number(Type type, double value);
// GL_BYTE to GL_DOUBLE; kVoid for anything else.
Type type_from_enum(GLenum type);

// Either one array argument or all the remaining scalar arguments.
// Reading past the end throws Refusal.
class Numbers {
 public:
  Numbers(Type type, std::span<const Value> scalars)
      : type_(type), scalars_(scalars.data()), size_(scalars.size()) {}
  Numbers(Type type, const uint8_t* array, size_t size) : type_(type), array_(array), size_(size) {}

  Type type() const { return type_; }
  bool is_array() const { return scalars_ == nullptr; }
  // Exact where gl.xml fixes the count; otherwise as many as were supplied.
  size_t size() const { return size_; }

  double number(size_t i = 0) const {
    if (i >= size_) throw Refusal("a call with less data than it needs");
    return is_array() ? load_number(type_, array_ + i * size_of(type_)) : scalars_[i].real();
  }
  float real(size_t i = 0) const { return static_cast<float>(number(i)); }
  float normalized(size_t i = 0) const {
    return static_cast<float>(normalize_number(type_, number(i)));
  }
  GLint integer(size_t i = 0) const;  // rounded to nearest
  GLuint name(size_t i = 0) const { return static_cast<GLuint>(saturate<int64_t>(number(i))); }
  GLenum enumerant(size_t i = 0) const { return name(i); }
  std::array<float, 4> color() const {  // not clamped
    return {normalized(0), normalized(1), normalized(2), normalized(3)};
  }

 private:
  Type type_;
  const Value* scalars_ = nullptr;
  const uint8_t* array_ = nullptr;
  size_t size_;
};

// An output array, filled in order with GL's conversions for queries.
// What does not fit is dropped, so a trace may pass null or an opaque pointer.
class Results {
 public:
  Results(Type type, const Memory& memory) : type_(type), memory_(memory) {}

  size_t capacity() const { return memory_.size / size_of(type_); }

  void put(double value);        // rounded to nearest for an integer type
  void put_color(double value);  // [-1, 1] spans an integer type's range
  void put_address(uintptr_t address);
  void put_all(std::initializer_list<double> values);
  void put_all(std::span<const float> values);
  void put_colors(std::span<const float> values);

 private:
  template <typename T>
  void store(T value);

  Type type_;
  Memory memory_;
  size_t used_ = 0;
};

}  // namespace texsim::gl
