#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glMatrixMode geometry
void matrix_mode(Context& gl, GLenum mode);
/// glPushMatrix geometry
void push_matrix(Context& gl);
/// glPopMatrix geometry
void pop_matrix(Context& gl);
/// glLoadIdentity geometry
void load_identity(Context& gl);
/// glLoadMatrix[fd] geometry
void load_matrix(Context& gl, const Numbers& columns);
/// glLoadTransposeMatrix[fd] geometry
void load_transpose_matrix(Context& gl, const Numbers& rows);
/// glMultMatrix[fd] geometry
void mult_matrix(Context& gl, const Numbers& columns);
/// glMultTransposeMatrix[fd] geometry
void mult_transpose_matrix(Context& gl, const Numbers& rows);
/// glTranslate[fd] geometry
void translate(Context& gl, float x, float y, float z);
/// glScale[fd] geometry
void scale(Context& gl, float x, float y, float z);
/// glRotate[fd] geometry
void rotate(Context& gl, double degrees, double x, double y, double z);
/// glFrustum geometry
void frustum(Context& gl, double left, double right, double bottom, double top, double near,
             double far);
/// glOrtho geometry
void ortho(Context& gl, double left, double right, double bottom, double top, double near,
           double far);

/// glViewport geometry
void viewport(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height);
/// glDepthRangef? geometry
void depth_range(Context& gl, double near, double far);

/// glClipPlane geometry
void clip_plane(Context& gl, GLenum plane, const Numbers& equation);
/// glGetClipPlane immediate geometry
void get_clip_plane(Context& gl, GLenum plane, Results equation);

/// glActiveTexture geometry
void active_texture(Context& gl, GLenum unit);
/// glTexGen[ifd]v? geometry
void tex_gen(Context& gl, GLenum coordinate, GLenum name, const Numbers& values);
/// glGetTexGen[ifd]v immediate geometry
void get_tex_gen(Context& gl, GLenum coordinate, GLenum name, Results values);

}  // namespace texsim::gl::api
