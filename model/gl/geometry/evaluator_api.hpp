#pragma once

#include "texsim/gl/binding.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glMap1[fd] geometry compile=compile_map
void map_1(Context& gl, GLenum target, float u1, float u2, GLint stride, GLint order,
           const Numbers& points);
/// glMap2[fd] geometry compile=compile_map
void map_2(Context& gl, GLenum target, float u1, float u2, GLint u_stride, GLint u_order, float v1,
           float v2, GLint v_stride, GLint v_order, const Numbers& points);
bool compile_map(Context& gl, RecordedCall& call);
/// glGetMap[ifd]v immediate geometry
void get_map(Context& gl, GLenum target, GLenum query, Results values);

/// glMapGrid1[fd] geometry
void map_grid_1(Context& gl, GLint segments, float u1, float u2);
/// glMapGrid2[fd] geometry
void map_grid_2(Context& gl, GLint u_segments, float u1, float u2, GLint v_segments, float v1,
                float v2);

/// glEvalCoord[12][fd]v? vertex
void eval_coord(Context& gl, const Numbers& at);
/// glEvalPoint1 vertex
void eval_point_1(Context& gl, GLint i);
/// glEvalPoint2 vertex
void eval_point_2(Context& gl, GLint i, GLint j);
/// glEvalMesh1 geometry
void eval_mesh_1(Context& gl, GLenum mode, GLint i1, GLint i2);
/// glEvalMesh2 geometry
void eval_mesh_2(Context& gl, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2);

}  // namespace texsim::gl::api
