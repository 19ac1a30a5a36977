#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glBegin geometry
void begin(Context& gl, GLenum mode);
/// glEnd vertex
void end(Context& gl);
/// glVertex[234][sifd]v? vertex
void vertex(Context& gl, const Numbers& position);
/// glNormal3[bsifd]v? vertex
void normal(Context& gl, const Numbers& normal);
/// glColor[34](u?[bsi]|[fd])v? vertex
void color(Context& gl, const Numbers& color);
/// glSecondaryColor3(u?[bsi]|[fd])v? vertex
void secondary_color(Context& gl, const Numbers& color);
/// glFogCoord[fd]v? vertex
void fog_coord(Context& gl, const Numbers& coordinate);
/// glTexCoord[1-4][sifd]v? vertex
void tex_coord(Context& gl, const Numbers& coordinates);
/// glMultiTexCoord[1-4][sifd]v? vertex
void multi_tex_coord(Context& gl, GLenum unit, const Numbers& coordinates);
/// glEdgeFlagv? vertex
void edge_flag(Context& gl, const Numbers& flag);
/// glIndex(ub|[sifd])v? vertex
void color_index(Context& gl, const Numbers& index);

/// glRect[sifd] geometry
void rect(Context& gl, float x1, float y1, float x2, float y2);
/// glRect[sifd]v geometry
void rect_between(Context& gl, const Numbers& first, const Numbers& second);

/// glRasterPos[234][sifd]v? geometry
void raster_pos(Context& gl, const Numbers& position);
/// glWindowPos[23][sifd]v? geometry
void window_pos(Context& gl, const Numbers& position);

}  // namespace texsim::gl::api
