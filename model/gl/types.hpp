#pragma once

#include <cstdint>

#include "texsim/gl/constants.hpp"

namespace texsim::gl {

using GLenum = uint32_t;
using GLbitfield = uint32_t;
using GLuint = uint32_t;
using GLint = int32_t;
using GLsizei = int32_t;
using GLfloat = float;
using GLdouble = double;
using GLintptr = int64_t;
using GLsizeiptr = int64_t;

// The most texture units that a context has, whatever the board.
inline constexpr unsigned kMaxTextureUnits = 4;

}  // namespace texsim::gl
