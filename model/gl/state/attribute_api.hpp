#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glEnable
void enable(Context& gl, GLenum capability);
/// glDisable
void disable(Context& gl, GLenum capability);
/// glIsEnabled immediate geometry
bool is_enabled(Context& gl, GLenum capability);

/// glPushAttrib geometry
void push_attrib(Context& gl, GLbitfield mask);
/// glPopAttrib
void pop_attrib(Context& gl);
/// glPushClientAttrib immediate geometry
void push_client_attrib(Context& gl, GLbitfield mask);
/// glPopClientAttrib immediate geometry
void pop_client_attrib(Context& gl);

}  // namespace texsim::gl::api
