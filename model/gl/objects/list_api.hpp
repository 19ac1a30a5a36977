#pragma once

#include "texsim/gl/binding.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glGenLists immediate geometry
GLuint gen_lists(Context& gl, GLsizei count);
/// glDeleteLists immediate geometry
void delete_lists(Context& gl, GLuint first, GLsizei count);
/// glIsList immediate geometry
bool is_list(Context& gl, GLuint name);
/// glNewList immediate geometry
void new_list(Context& gl, GLuint name, GLenum mode);
/// glEndList immediate geometry
void end_list(Context& gl);
/// glListBase geometry
void list_base(Context& gl, GLuint base);
/// glCallList vertex
void call_list(Context& gl, GLuint name);
/// glCallLists vertex compile=compile_call_lists
void call_lists(Context& gl, GLsizei count, GLenum type, Memory names);
bool compile_call_lists(Context& gl, RecordedCall& call);

}  // namespace texsim::gl::api
