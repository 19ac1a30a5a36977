#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glGetError immediate geometry
GLenum get_error(Context& gl);
/// glGet(Boolean|Integer|Float|Double)v immediate geometry
void get(Context& gl, GLenum name, Results values);
/// glGetString immediate geometry
// The text lasts as long as the device.
Memory get_string(Context& gl, GLenum name);

}  // namespace texsim::gl::api
