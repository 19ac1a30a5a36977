#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glGenQueries immediate geometry extended
void gen_queries(Context& gl, GLsizei count, Results names);
/// glDeleteQueries immediate geometry extended
void delete_queries(Context& gl, GLsizei count, const Numbers& names);
/// glIsQuery immediate geometry extended
bool is_query(Context& gl, GLuint name);
/// glBeginQuery geometry extended
void begin_query(Context& gl, GLenum target, GLuint name);
/// glEndQuery geometry extended
void end_query(Context& gl, GLenum target);
/// glGetQueryiv immediate geometry extended
void get_query(Context& gl, GLenum target, GLenum name, Results value);
/// glGetQueryObjectu?iv immediate geometry extended
void get_query_object(Context& gl, GLuint query, GLenum name, Results value);

}  // namespace texsim::gl::api
