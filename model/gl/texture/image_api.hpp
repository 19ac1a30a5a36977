#pragma once

#include "texsim/gl/numbers.hpp"
#include "texsim/gl/pixel/list_images.hpp"

namespace texsim::gl::api {

/// glTexImage1D compile=keep_image
void tex_image_1d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLint border, GLenum format, GLenum type, Memory pixels);
/// glTexImage2D compile=keep_image
void tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLsizei height, GLint border, GLenum format, GLenum type, Memory pixels);
/// glTexImage3D 1.2 compile=keep_image
void tex_image_3d(Context& gl, GLenum target, GLint level, GLenum internal_format, GLsizei width,
                  GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                  Memory pixels);

/// glTexSubImage1D compile=keep_image
void tex_sub_image_1d(Context& gl, GLenum target, GLint level, GLint x, GLsizei width,
                      GLenum format, GLenum type, Memory pixels);
/// glTexSubImage2D compile=keep_image
void tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                      GLsizei height, GLenum format, GLenum type, Memory pixels);
/// glTexSubImage3D 1.2 compile=keep_image
void tex_sub_image_3d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLint z,
                      GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                      Memory pixels);

/// glCopyTexImage1D
void copy_tex_image_1d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                       GLint window_x, GLint window_y, GLsizei width, GLint border);
/// glCopyTexImage2D
void copy_tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                       GLint window_x, GLint window_y, GLsizei width, GLsizei height, GLint border);

/// glCopyTexSubImage1D
void copy_tex_sub_image_1d(Context& gl, GLenum target, GLint level, GLint x, GLint window_x,
                           GLint window_y, GLsizei width);
/// glCopyTexSubImage2D
void copy_tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y,
                           GLint window_x, GLint window_y, GLsizei width, GLsizei height);
/// glCopyTexSubImage3D 1.2
void copy_tex_sub_image_3d(Context& gl, GLenum target, GLint level, GLint x, GLint y, GLint z,
                           GLint window_x, GLint window_y, GLsizei width, GLsizei height);

/// glCompressedTexImage2D extended compile=keep_compressed_image
void compressed_tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                             GLsizei width, GLsizei height, GLint border, GLsizei bytes,
                             Memory data);
/// glCompressedTexSubImage2D extended compile=keep_compressed_image
void compressed_tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y,
                                 GLsizei width, GLsizei height, GLenum format, GLsizei bytes,
                                 Memory data);
/// glCompressedTex(Sub)?Image[13]D extended compile=keep_unless_proxy
void compressed_tex_image_without_formats(Context& gl);

/// glTexStorage1D immediate
void tex_storage_1d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width);
/// glTexStorage2D immediate
void tex_storage_2d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width, GLsizei height);
/// glTexStorage3D 1.2 immediate
void tex_storage_3d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width, GLsizei height, GLsizei depth);

/// glGenerateMipmap immediate
void generate_mipmap(Context& gl, GLenum target);

/// glGetTexImage immediate geometry
void get_tex_image(Context& gl, GLenum target, GLint level, GLenum format, GLenum type,
                   Memory pixels);
/// glGetCompressedTexImage extended immediate geometry
void get_compressed_tex_image(Context& gl, GLenum target, GLint level, Memory data);
/// glGetTexLevelParameter[fi]v immediate geometry
void get_tex_level_parameter(Context& gl, GLenum target, GLint level, GLenum name, Results results);

}  // namespace texsim::gl::api
