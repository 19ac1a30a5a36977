#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

// SGIS_multitexture, which is ARB_multitexture under earlier names and numbers.
namespace texsim::gl::api {

/// glSelectTextureSGIS immediate geometry forwards
void select_texture(Context& gl, GLenum unit);
/// glSelectTextureCoordSetSGIS immediate geometry forwards
void select_coordinate_set(Context& gl, GLenum unit);
/// glM(ulti)?TexCoord[1-4][sifd]v?SGIS immediate vertex forwards
void unit_tex_coord(Context& gl, GLenum unit, const Numbers& coordinates);
/// glM(ulti)?TexCoordPointerSGIS immediate geometry forwards
void unit_tex_coord_pointer(Context& gl, GLenum unit, GLint size, GLenum type, GLsizei stride,
                            Memory pointer);

}  // namespace texsim::gl::api
