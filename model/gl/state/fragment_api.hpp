#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glScissor
void scissor(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height);
/// glAlphaFunc
void alpha_func(Context& gl, GLenum function, float reference);
/// glDepthFunc
void depth_func(Context& gl, GLenum function);
/// glBlendFunc
void blend_func(Context& gl, GLenum source, GLenum destination);
/// glBlendFuncSeparate
void blend_func_separate(Context& gl, GLenum source_rgb, GLenum destination_rgb,
                         GLenum source_alpha, GLenum destination_alpha);
/// glBlendEquation
void blend_equation(Context& gl, GLenum equation);
/// glBlendEquationSeparate
void blend_equation_separate(Context& gl, GLenum rgb, GLenum alpha);
/// glBlendColor
void blend_color(Context& gl, const Numbers& color);
/// glLogicOp
void logic_op(Context& gl, GLenum operation);

}  // namespace texsim::gl::api
