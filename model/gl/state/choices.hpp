#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <span>

#include "texsim/gl/numbers.hpp"
#include "texsim/gl/state/attributes.hpp"

// The enumerants that a parameter may take, and small helpers for checking arguments.
namespace texsim::gl {

// Each list is in the order of the board's enumeration for it.
inline constexpr GLenum kBlendFactors[] = {GL_ZERO,
                                           GL_ONE,
                                           GL_SRC_COLOR,
                                           GL_ONE_MINUS_SRC_COLOR,
                                           GL_SRC_ALPHA,
                                           GL_ONE_MINUS_SRC_ALPHA,
                                           GL_DST_COLOR,
                                           GL_ONE_MINUS_DST_COLOR,
                                           GL_DST_ALPHA,
                                           GL_ONE_MINUS_DST_ALPHA,
                                           GL_CONSTANT_COLOR,
                                           GL_ONE_MINUS_CONSTANT_COLOR,
                                           GL_CONSTANT_ALPHA,
                                           GL_ONE_MINUS_CONSTANT_ALPHA,
                                           GL_SRC_ALPHA_SATURATE};
inline constexpr GLenum kBlendEquations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT,
                                             GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
inline constexpr GLenum kStencilOps[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                         GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
inline constexpr GLenum kAccumOps[] = {GL_ACCUM, GL_LOAD, GL_RETURN, GL_MULT, GL_ADD};

// The size of the list if the value is not in it.
inline size_t index_of(GLenum value, std::span<const GLenum> choices) {
  return std::find(choices.begin(), choices.end(), value) - choices.begin();
}

inline bool one_of(GLenum value, std::span<const GLenum> choices) {
  return index_of(value, choices) < choices.size();
}

inline bool one_of(GLenum value, std::initializer_list<GLenum> choices) {
  return one_of(value, std::span(choices));
}

inline bool is_face(GLenum face) { return one_of(face, {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK}); }

inline bool face_includes(GLenum face, unsigned side) {
  return face != (side == kFront ? GL_BACK : GL_FRONT);
}

// NaN gives `low`.
template <typename T>
T bounded(T value, T low, T high) {
  return value > low ? std::min(value, high) : low;
}

inline Vec4 bounded(const Vec4& v, float low, float high) {
  return {bounded(v.x, low, high), bounded(v.y, low, high), bounded(v.z, low, high),
          bounded(v.w, low, high)};
}

inline Vec3 vec3_from(const Numbers& n) { return {n.real(0), n.real(1), n.real(2)}; }
inline Vec4 vec4_from(const Numbers& n) { return {vec3_from(n), n.real(3)}; }
inline Vec4 color_from(const Numbers& n) {
  return {n.normalized(0), n.normalized(1), n.normalized(2), n.normalized(3)};
}

// Up to four coordinates; the rest are those of (0, 0, 0, 1).
inline Vec4 coordinates_from(const Numbers& n) {
  Vec4 result(0, 0, 0, 1);
  for (int i = 0; i < 4 && static_cast<size_t>(i) < n.size(); ++i) result[i] = n.real(i);
  return result;
}

inline std::span<const float> floats(const Vec3& v) { return {&v.x, 3}; }
inline std::span<const float> floats(const Vec4& v) { return {&v.x, 4}; }

inline datapath::Rgba8 to_rgba8(const Vec4& color) {
  using datapath::unit_to_channel;
  return {unit_to_channel(color.r), unit_to_channel(color.g), unit_to_channel(color.b),
          unit_to_channel(color.a)};
}

}  // namespace texsim::gl
