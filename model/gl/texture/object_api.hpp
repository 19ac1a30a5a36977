#pragma once

#include "texsim/gl/numbers.hpp"

namespace texsim::gl {
class Context;
}

namespace texsim::gl::api {

/// glGenTextures immediate geometry
void gen_textures(Context& gl, GLsizei count, Results names);
/// glDeleteTextures immediate
void delete_textures(Context& gl, GLsizei count, Numbers names);
/// glIsTexture immediate geometry
bool is_texture(Context& gl, GLuint name);
/// glBindTexture
void bind_texture(Context& gl, GLenum target, GLuint name);
/// glPrioritizeTextures geometry
void prioritize_textures(Context& gl, GLsizei count, Numbers names, Numbers priorities);
/// glAreTexturesResident immediate geometry
bool are_textures_resident(Context& gl, GLsizei count, Numbers names, Results residences);

/// glTexParameter[fi]v?
void tex_parameter(Context& gl, GLenum target, GLenum name, Numbers values);
/// glGetTexParameter[fi]v immediate geometry
void get_tex_parameter(Context& gl, GLenum target, GLenum name, Results results);

/// glTexEnv[fi]v?
void tex_env(Context& gl, GLenum target, GLenum name, Numbers values);
/// glGetTexEnv[fi]v immediate geometry
void get_tex_env(Context& gl, GLenum target, GLenum name, Results results);

}  // namespace texsim::gl::api
