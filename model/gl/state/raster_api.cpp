#include "texsim/gl/state/raster_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

void set_not_negative(Context& gl, float& field, const Numbers& values) {
  if (gl.check(values.real() >= 0, GL_INVALID_VALUE)) field = values.real();
}

}  // namespace

void point_size(Context& gl, float size) {
  if (gl.check(size > 0, GL_INVALID_VALUE)) gl.state().point.size = size;
}

void point_parameter(Context& gl, GLenum name, const Numbers& values) {
  PointGroup& point = gl.state().point;
  switch (name) {
    case GL_POINT_SIZE_MIN: return set_not_negative(gl, point.min_size, values);
    case GL_POINT_SIZE_MAX: return set_not_negative(gl, point.max_size, values);
    case GL_POINT_FADE_THRESHOLD_SIZE: return set_not_negative(gl, point.fade_threshold, values);
    case GL_POINT_DISTANCE_ATTENUATION:
      if (gl.check(values.is_array(), GL_INVALID_ENUM)) point.attenuation = vec3_from(values);
      return;
    case GL_POINT_SPRITE_COORD_ORIGIN:
      return set_choice(gl, point.sprite_origin, values.enumerant(),
                        {GL_LOWER_LEFT, GL_UPPER_LEFT});
    default: return gl.error(GL_INVALID_ENUM);
  }
}

void line_width(Context& gl, float width) {
  if (gl.check(width > 0, GL_INVALID_VALUE)) gl.state().line.width = width;
}

void line_stipple(Context& gl, GLint factor, uint16_t pattern) {
  gl.state().line.stipple_factor = std::clamp(factor, 1, 256);
  gl.state().line.stipple_pattern = pattern;
}

void cull_face(Context& gl, GLenum face) {
  if (gl.check(is_face(face), GL_INVALID_ENUM)) gl.state().polygon.cull_face = face;
}

void front_face(Context& gl, GLenum direction) {
  set_choice(gl, gl.state().polygon.front_face, direction, {GL_CW, GL_CCW});
}

void polygon_mode(Context& gl, GLenum face, GLenum mode) {
  if (!is_face(face) || !one_of(mode, {GL_POINT, GL_LINE, GL_FILL}))
    return gl.error(GL_INVALID_ENUM);
  for (const unsigned side : {kFront, kBack}) {
    if (face_includes(face, side)) gl.state().polygon.mode[side] = mode;
  }
}

void polygon_offset(Context& gl, float factor, float units) {
  gl.state().polygon.offset_factor = factor;
  gl.state().polygon.offset_units = units;
}

void polygon_offset_with_bias(Context& gl, float factor, float depth) {
  polygon_offset(gl, factor,
                 static_cast<float>(depth / gl.state().pipeline.primitives.depth_unit()));
}

void sample_coverage(Context& gl, float coverage, bool invert) {
  gl.state().multisample = {bounded(coverage, 0.0F, 1.0F), invert};
}

void fog(Context& gl, GLenum name, const Numbers& values) {
  FogGroup& fog = gl.state().fog;
  switch (name) {
    case GL_FOG_MODE:
      return set_choice(gl, fog.mode, values.enumerant(), {GL_LINEAR, GL_EXP, GL_EXP2});
    case GL_FOG_COORD_SRC:
      return set_choice(gl, fog.source, values.enumerant(), {GL_FOG_COORD, GL_FRAGMENT_DEPTH});
    case GL_FOG_DENSITY: return set_not_negative(gl, fog.density, values);
    case GL_FOG_START: fog.start = values.real(); return;
    case GL_FOG_END: fog.end = values.real(); return;
    case GL_FOG_INDEX: fog.index = values.real(); return;
    case GL_FOG_COLOR:
      if (gl.check(values.is_array(), GL_INVALID_ENUM))
        fog.color = bounded(color_from(values), 0, 1);
      return;
    default: return gl.error(GL_INVALID_ENUM);
  }
}

void hint(Context& gl, GLenum target, GLenum mode) {
  const size_t index = index_of(target, kHintTargets);
  if (index == kHintTargets.size()) return gl.error(GL_INVALID_ENUM);
  set_choice(gl, gl.state().hints[index].mode, mode, {GL_DONT_CARE, GL_FASTEST, GL_NICEST});
}

}  // namespace texsim::gl::api
