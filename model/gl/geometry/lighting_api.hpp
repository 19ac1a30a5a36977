#pragma once

#include "texsim/gl/context.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glLight[if]v? geometry
void light(Context& gl, GLenum light, GLenum name, const Numbers& values);
/// glGetLight[if]v immediate geometry
void get_light(Context& gl, GLenum light, GLenum name, Results values);
/// glLightModel[if]v? geometry
void light_model(Context& gl, GLenum name, const Numbers& values);
/// glMaterial[if]v? vertex
void material(Context& gl, GLenum face, GLenum name, const Numbers& values);
/// glGetMaterial[if]v immediate geometry
void get_material(Context& gl, GLenum face, GLenum name, Results values);
/// glColorMaterial geometry
void color_material(Context& gl, GLenum face, GLenum mode);
/// glShadeModel geometry
void shade_model(Context& gl, GLenum model);

}  // namespace texsim::gl::api
