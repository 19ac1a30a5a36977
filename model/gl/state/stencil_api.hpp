#pragma once

#include <optional>

#include "texsim/gl/context.hpp"

namespace texsim::gl {

struct Attributes;

// What glGet answers about either face.
std::optional<double> stencil_value(const Attributes& state, GLenum name);

namespace api {

/// glStencilFunc
void stencil_func(Context& gl, GLenum function, GLint reference, GLint mask);
/// glStencilOp
void stencil_op(Context& gl, GLenum on_fail, GLenum on_depth_fail, GLenum on_pass);
/// glStencilMask
void stencil_mask(Context& gl, GLint mask);
/// glActiveStencilFaceEXT
void active_stencil_face(Context& gl, GLenum face);

/// glStencilFuncSeparateATI
void stencil_func_both(Context& gl, GLenum front, GLenum back, GLint reference, GLint mask);
/// glStencilOpSeparateATI
void stencil_op_of_face(Context& gl, GLenum face, GLenum on_fail, GLenum on_depth_fail,
                        GLenum on_pass);

// These are OpenGL 2.0, which a capture's driver had and this one does not claim. They take effect
// for any input, and are named for an input that could have asked for the version.

/// glStencilFuncSeparate
void stencil_func_separate(Context& gl, GLenum face, GLenum function, GLint reference, GLint mask);
/// glStencilOpSeparate
void stencil_op_separate(Context& gl, GLenum face, GLenum on_fail, GLenum on_depth_fail,
                         GLenum on_pass);
/// glStencilMaskSeparate
void stencil_mask_separate(Context& gl, GLenum face, GLint mask);

}  // namespace api
}  // namespace texsim::gl
