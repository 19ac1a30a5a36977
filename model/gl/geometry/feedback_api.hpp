#pragma once

#include "texsim/gl/context.hpp"

namespace texsim::gl::api {

/// glRenderMode immediate
GLint render_mode(Context& gl, GLenum mode);
/// glFeedbackBuffer immediate
void feedback_buffer(Context& gl, GLsizei size, GLenum type, Memory buffer);
/// glPassThrough
void pass_through(Context& gl, float token);
/// glSelectBuffer immediate
void select_buffer(Context& gl, GLsizei size, Memory buffer);
/// glInitNames geometry
void init_names(Context& gl);
/// glLoadName geometry
void load_name(Context& gl, GLuint name);
/// glPushName geometry
void push_name(Context& gl, GLuint name);
/// glPopName geometry
void pop_name(Context& gl);

}  // namespace texsim::gl::api
