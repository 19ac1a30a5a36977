#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glDrawBuffer
void draw_buffer(Context& gl, GLenum buffer);
/// glDrawBuffers
void draw_buffers(Context& gl, GLsizei count, const Numbers& buffers);
/// glReadBuffer geometry
void read_buffer(Context& gl, GLenum buffer);

/// glColorMask
void color_mask(Context& gl, bool red, bool green, bool blue, bool alpha);
/// glIndexMask geometry
void index_mask(Context& gl, GLint mask);
/// glDepthMask
void depth_mask(Context& gl, bool mask);

/// glClearColor geometry
void clear_color(Context& gl, const Numbers& color);
/// glClearIndex geometry
void clear_index(Context& gl, float index);
/// glClearDepthf? geometry
void clear_depth(Context& gl, double depth);
/// glClearStencil geometry
void clear_stencil(Context& gl, GLint value);
/// glClearAccum geometry
void clear_accum(Context& gl, const Numbers& color);
/// glClear geometry
void clear(Context& gl, GLbitfield buffers);
/// glAccum geometry
void accum(Context& gl, GLenum operation, float value);

/// glFlush immediate geometry
void flush(Context& gl);
/// glFinish immediate geometry
void finish(Context& gl);

}  // namespace texsim::gl::api
