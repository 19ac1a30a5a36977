#pragma once

#include "texsim/gl/binding.hpp"
#include "texsim/gl/numbers.hpp"

namespace texsim::gl::api {

/// glPixelStore[fi] immediate geometry
void pixel_store(Context& gl, GLenum name, Numbers value);
/// glPixelTransfer[fi] geometry
void pixel_transfer(Context& gl, GLenum name, Numbers value);
/// glPixelZoom geometry
void pixel_zoom(Context& gl, GLfloat x, GLfloat y);

/// glPixelMapfv geometry compile=keep_map
void pixel_map_floats(Context& gl, GLenum map, GLsizei size, Memory values);
/// glPixelMapuiv geometry compile=keep_map
void pixel_map_ints(Context& gl, GLenum map, GLsizei size, Memory values);
/// glPixelMapusv geometry compile=keep_map
void pixel_map_shorts(Context& gl, GLenum map, GLsizei size, Memory values);
/// glGetPixelMapfv immediate geometry
void get_pixel_map_floats(Context& gl, GLenum map, Memory values);
/// glGetPixelMapuiv immediate geometry
void get_pixel_map_ints(Context& gl, GLenum map, Memory values);
/// glGetPixelMapusv immediate geometry
void get_pixel_map_shorts(Context& gl, GLenum map, Memory values);

bool keep_map(Context& gl, RecordedCall& call);

}  // namespace texsim::gl::api
