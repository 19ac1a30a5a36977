#pragma once

#include "texsim/gl/numbers.hpp"
#include "texsim/gl/pixel/list_images.hpp"

namespace texsim::gl::api {

/// glDrawPixels geometry compile=keep_image
void draw_pixels(Context& gl, GLsizei width, GLsizei height, GLenum format, GLenum type,
                 Memory pixels);
/// glReadPixels immediate geometry
void read_pixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                 GLenum type, Memory pixels);
/// glCopyPixels geometry
void copy_pixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type);
/// glBitmap geometry compile=keep_image
void bitmap(Context& gl, GLsizei width, GLsizei height, GLfloat origin_x, GLfloat origin_y,
            GLfloat move_x, GLfloat move_y, Memory bits);

/// glPolygonStipple compile=keep_image
void polygon_stipple(Context& gl, Memory mask);
/// glGetPolygonStipple immediate geometry
void get_polygon_stipple(Context& gl, Memory mask);

}  // namespace texsim::gl::api
