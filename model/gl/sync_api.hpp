#pragma once

#include "texsim/gl/context.hpp"

namespace texsim::gl::api {

/// glFlush immediate geometry
void flush(Context& gl);
/// glFinish immediate geometry
void finish(Context& gl);

}  // namespace texsim::gl::api
