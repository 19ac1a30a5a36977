#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glGenBuffers immediate geometry
void gen_buffers(Context& gl, GLsizei count, Results names);
/// glDeleteBuffers immediate geometry
void delete_buffers(Context& gl, GLsizei count, const Numbers& names);
/// glIsBuffer immediate geometry
bool is_buffer(Context& gl, GLuint name);
/// glBindBuffer immediate geometry
void bind_buffer(Context& gl, GLenum target, GLuint name);

/// glBufferData immediate geometry
void buffer_data(Context& gl, GLenum target, GLsizeiptr size, Memory data, GLenum usage);
/// glBufferSubData immediate geometry
void buffer_sub_data(Context& gl, GLenum target, GLintptr offset, GLsizeiptr size, Memory data);
/// glGetBufferSubData immediate geometry
void get_buffer_sub_data(Context& gl, GLenum target, GLintptr offset, GLsizeiptr size, Memory data);

/// glMapBuffer immediate geometry
Memory map_buffer(Context& gl, GLenum target, GLenum access);
/// glMapBufferRange immediate geometry
Memory map_buffer_range(Context& gl, GLenum target, GLintptr offset, GLsizeiptr length,
                        GLbitfield access);
/// glFlushMappedBufferRange immediate geometry
void flush_mapped_buffer_range(Context& gl, GLenum target, GLintptr offset, GLsizeiptr length);
/// glUnmapBuffer immediate geometry
bool unmap_buffer(Context& gl, GLenum target);

/// glGetBufferParameteriv immediate geometry
void get_buffer_parameter(Context& gl, GLenum target, GLenum name, Results value);
/// glGetBufferPointerv immediate geometry
void get_buffer_pointer(Context& gl, GLenum target, GLenum name, Results pointer);

}  // namespace texsim::gl::api
