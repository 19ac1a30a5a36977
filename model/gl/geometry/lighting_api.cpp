#include "texsim/gl/geometry/lighting_api.hpp"

#include "texsim/gl/geometry/lighting.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

constexpr float kMaxExponent = 128;

Light* find_light(Context& gl, GLenum light) {
  if (!gl.check(light - GL_LIGHT0 < kMaxLights, GL_INVALID_ENUM)) return nullptr;
  return &gl.state().lighting.light[light - GL_LIGHT0];
}

// Null if the name is not that of a colour.
template <typename Holder>
Vec4* find_color(Holder& holder, GLenum name) {
  if constexpr (std::is_same_v<Holder, Material>) {
    if (name == GL_EMISSION) return &holder.emission;
  }
  if (name == GL_AMBIENT) return &holder.ambient;
  if (name == GL_DIFFUSE) return &holder.diffuse;
  return name == GL_SPECULAR ? &holder.specular : nullptr;
}

float* find_scalar(Light& light, GLenum name) {
  if (name == GL_SPOT_EXPONENT) return &light.spot_exponent;
  if (name == GL_SPOT_CUTOFF) return &light.spot_cutoff;
  const GLenum term = name - GL_CONSTANT_ATTENUATION;
  return term < 3 ? &light.attenuation[static_cast<int>(term)] : nullptr;
}

bool in_range(GLenum name, float value) {
  if (name == GL_SPOT_CUTOFF) return (value >= 0 && value <= 90) || value == 180;
  return value >= 0 && (value <= kMaxExponent || !one_of(name, {GL_SPOT_EXPONENT, GL_SHININESS}));
}

GLenum set_material(Material& material, GLenum name, const Numbers& values) {
  if (name == GL_SHININESS) {
    if (!in_range(name, values.real())) return GL_INVALID_VALUE;
    material.shininess = values.real();
    return GL_NO_ERROR;
  }
  if (!values.is_array()) return GL_INVALID_ENUM;
  if (Vec4* color = find_color(material, name)) {
    *color = color_from(values);
  } else if (name == GL_AMBIENT_AND_DIFFUSE) {
    material.ambient = material.diffuse = color_from(values);
  } else if (name == GL_COLOR_INDEXES) {
    material.color_indexes = vec3_from(values);
  } else {
    return GL_INVALID_ENUM;
  }
  return GL_NO_ERROR;
}

}  // namespace

void light(Context& gl, GLenum light, GLenum name, const Numbers& values) {
  Light* stored = find_light(gl, light);
  if (stored == nullptr) return;
  if (float* scalar = find_scalar(*stored, name)) {
    if (gl.check(in_range(name, values.real()), GL_INVALID_VALUE)) *scalar = values.real();
    return;
  }
  if (!values.is_array()) return gl.error(GL_INVALID_ENUM);
  const Matrix& modelview = gl.state().matrices.modelview.top();
  if (Vec4* color = find_color(*stored, name)) {
    *color = color_from(values);
  } else if (name == GL_POSITION) {
    stored->position = modelview * vec4_from(values);
  } else if (name == GL_SPOT_DIRECTION) {
    stored->spot_direction = glm::mat3(modelview) * vec3_from(values);
  } else {
    gl.error(GL_INVALID_ENUM);
  }
}

void get_light(Context& gl, GLenum light, GLenum name, Results values) {
  Light* stored = find_light(gl, light);
  if (stored == nullptr) return;
  if (const float* scalar = find_scalar(*stored, name)) return values.put(*scalar);
  if (const Vec4* color = find_color(*stored, name)) return values.put_colors(floats(*color));
  if (name == GL_POSITION) return values.put_all(floats(stored->position));
  if (name == GL_SPOT_DIRECTION) return values.put_all(floats(stored->spot_direction));
  gl.error(GL_INVALID_ENUM);
}

void light_model(Context& gl, GLenum name, const Numbers& values) {
  LightingGroup& lighting = gl.state().lighting;
  if (name == GL_LIGHT_MODEL_AMBIENT && values.is_array()) {
    lighting.ambient = color_from(values);
  } else if (name == GL_LIGHT_MODEL_LOCAL_VIEWER) {
    lighting.local_viewer = values.number() != 0;
  } else if (name == GL_LIGHT_MODEL_TWO_SIDE) {
    lighting.two_side = values.number() != 0;
  } else if (name == GL_LIGHT_MODEL_COLOR_CONTROL &&
             one_of(values.enumerant(), {GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR})) {
    lighting.color_control = values.enumerant();
  } else {
    gl.error(GL_INVALID_ENUM);
  }
}

void material(Context& gl, GLenum face, GLenum name, const Numbers& values) {
  if (!is_face(face)) return gl.error(GL_INVALID_ENUM);
  for (const unsigned side : {kFront, kBack}) {
    if (!face_includes(face, side)) continue;
    const GLenum error = set_material(gl.state().lighting.material[side], name, values);
    if (error != GL_NO_ERROR) return gl.error(error);
  }
  track_current_color(gl.state());
}

void get_material(Context& gl, GLenum face, GLenum name, Results values) {
  if (!one_of(face, {GL_FRONT, GL_BACK})) return gl.error(GL_INVALID_ENUM);
  Material& material = gl.state().lighting.material[face == GL_FRONT ? kFront : kBack];
  if (const Vec4* color = find_color(material, name)) return values.put_colors(floats(*color));
  if (name == GL_SHININESS) return values.put(material.shininess);
  if (name == GL_COLOR_INDEXES) return values.put_all(floats(material.color_indexes));
  gl.error(GL_INVALID_ENUM);
}

void color_material(Context& gl, GLenum face, GLenum mode) {
  if (!is_face(face) ||
      !one_of(mode, {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE})) {
    return gl.error(GL_INVALID_ENUM);
  }
  gl.state().lighting.color_material_face = face;
  gl.state().lighting.color_material_mode = mode;
  track_current_color(gl.state());
}

void shade_model(Context& gl, GLenum model) {
  set_choice(gl, gl.state().lighting.shade_model, model, {GL_FLAT, GL_SMOOTH});
}

}  // namespace texsim::gl::api
