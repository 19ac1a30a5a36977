#pragma once

#include "texsim/gl/binding.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glVertexPointer immediate geometry
void vertex_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer);
/// glNormalPointer immediate geometry
void normal_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer);
/// glColorPointer immediate geometry
void color_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer);
/// glSecondaryColorPointer immediate geometry
void secondary_color_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer);
/// glFogCoordPointer immediate geometry
void fog_coord_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer);
/// glEdgeFlagPointer immediate geometry
void edge_flag_pointer(Context& gl, GLsizei stride, Memory pointer);
/// glIndexPointer immediate geometry
void index_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer);
/// glTexCoordPointer immediate geometry
void tex_coord_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer);
/// glInterleavedArrays immediate geometry
void interleaved_arrays(Context& gl, GLenum format, GLsizei stride, Memory pointer);

/// glEnableClientState immediate geometry
void enable_client_state(Context& gl, GLenum array);
/// glDisableClientState immediate geometry
void disable_client_state(Context& gl, GLenum array);
/// glClientActiveTexture immediate geometry
void client_active_texture(Context& gl, GLenum unit);
/// glGetPointerv immediate geometry
void get_pointer(Context& gl, GLenum name, Results pointer);

/// glGenVertexArrays immediate geometry
void gen_vertex_arrays(Context& gl, GLsizei count, Results names);
/// glBindVertexArray immediate geometry
void bind_vertex_array(Context& gl, GLuint name);
/// glDeleteVertexArrays immediate geometry
void delete_vertex_arrays(Context& gl, GLsizei count, const Numbers& names);
/// glIsVertexArray immediate geometry
bool is_vertex_array(Context& gl, GLuint name);

/// glDrawArrays geometry compile=compile_draw_arrays
void draw_arrays(Context& gl, GLenum mode, GLint first, GLsizei count);
bool compile_draw_arrays(Context& gl, RecordedCall& call);
/// glDrawElements geometry compile=compile_draw_elements
void draw_elements(Context& gl, GLenum mode, GLsizei count, GLenum type, Memory indices);
bool compile_draw_elements(Context& gl, RecordedCall& call);

// These make the simpler calls that they stand for, and it is those that a list keeps.

/// glArrayElement immediate vertex forwards
void array_element(Context& gl, GLint index);
/// glDrawRangeElements immediate geometry forwards
void draw_range_elements(Context& gl, GLenum mode, GLuint start, GLuint end, GLsizei count,
                         GLenum type, Memory indices);
/// glMultiDrawArrays immediate geometry forwards
void multi_draw_arrays(Context& gl, GLenum mode, const Numbers& firsts, const Numbers& counts,
                       GLsizei draws);
/// glMultiDrawElements immediate geometry forwards
void multi_draw_elements(Context& gl, GLenum mode, const Numbers& counts, GLenum type, Memory lists,
                         GLsizei draws);

}  // namespace texsim::gl::api
