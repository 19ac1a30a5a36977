#pragma once

#include "texsim/gl/numbers.hpp"

namespace texsim::gl {
class Context;
}

namespace texsim::gl::api {

/// glGenFramebuffers immediate geometry
void gen_framebuffers(Context& gl, GLsizei count, Results names);
/// glDeleteFramebuffers immediate
void delete_framebuffers(Context& gl, GLsizei count, Numbers names);
/// glIsFramebuffer immediate geometry
bool is_framebuffer(Context& gl, GLuint name);
/// glBindFramebuffer immediate
void bind_framebuffer(Context& gl, GLenum target, GLuint name);
/// glCheckFramebufferStatus immediate geometry
GLenum check_framebuffer_status(Context& gl, GLenum target);

/// glFramebufferRenderbuffer immediate
void framebuffer_renderbuffer(Context& gl, GLenum target, GLenum attachment, GLenum kind,
                              GLuint name);
/// glFramebufferTexture1D immediate
void framebuffer_texture_1d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level);
/// glFramebufferTexture2D immediate
void framebuffer_texture_2d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level);
/// glFramebufferTexture3D immediate
void framebuffer_texture_3d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level, GLint layer);
/// glFramebufferTextureLayer immediate
void framebuffer_texture_layer(Context& gl, GLenum target, GLenum attachment, GLuint name,
                               GLint level, GLint layer);
/// glFramebufferTexture immediate
void framebuffer_texture(Context& gl, GLenum target, GLenum attachment, GLuint name, GLint level);
/// glGetFramebufferAttachmentParameteriv immediate geometry
void get_attachment_parameter(Context& gl, GLenum target, GLenum attachment, GLenum name,
                              Results results);

/// glGenRenderbuffers immediate geometry
void gen_renderbuffers(Context& gl, GLsizei count, Results names);
/// glDeleteRenderbuffers immediate
void delete_renderbuffers(Context& gl, GLsizei count, Numbers names);
/// glIsRenderbuffer immediate geometry
bool is_renderbuffer(Context& gl, GLuint name);
/// glBindRenderbuffer immediate geometry
void bind_renderbuffer(Context& gl, GLenum target, GLuint name);
/// glRenderbufferStorage immediate
void renderbuffer_storage(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                          GLsizei height);
/// glRenderbufferStorageMultisample immediate
void renderbuffer_storage_multisample(Context& gl, GLenum target, GLsizei samples,
                                      GLenum internal_format, GLsizei width, GLsizei height);
/// glGetRenderbufferParameteriv immediate geometry
void get_renderbuffer_parameter(Context& gl, GLenum target, GLenum name, Results results);

/// glBlitFramebuffer immediate
void blit_framebuffer(Context& gl, GLint from_x0, GLint from_y0, GLint from_x1, GLint from_y1,
                      GLint to_x0, GLint to_y0, GLint to_x1, GLint to_y1, GLbitfield buffers,
                      GLenum filter);

}  // namespace texsim::gl::api
