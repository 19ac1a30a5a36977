#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glPointSize geometry
void point_size(Context& gl, float size);
/// glPointParameter[if]v?
void point_parameter(Context& gl, GLenum name, const Numbers& values);
/// glLineWidth
void line_width(Context& gl, float width);
/// glLineStipple
void line_stipple(Context& gl, GLint factor, uint16_t pattern);
/// glCullFace geometry
void cull_face(Context& gl, GLenum face);
/// glFrontFace geometry
void front_face(Context& gl, GLenum direction);
/// glPolygonMode geometry
void polygon_mode(Context& gl, GLenum face, GLenum mode);
/// glPolygonOffset geometry
void polygon_offset(Context& gl, float factor, float units);
/// glPolygonOffsetEXT geometry
void polygon_offset_with_bias(Context& gl, float factor, float depth);
/// glSampleCoverage geometry
void sample_coverage(Context& gl, float coverage, bool invert);
/// glFog[if]v?
void fog(Context& gl, GLenum name, const Numbers& values);
/// glHint geometry
void hint(Context& gl, GLenum target, GLenum mode);

}  // namespace texsim::gl::api
