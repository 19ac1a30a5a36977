#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/clamp.hpp"
#include "texsim/gl/texture/object_api.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {
namespace {

// A parameter whose value is an enum, and whether it would take `value`.
struct EnumSetting {
  GLenum* field = nullptr;
  bool accepts = false;
};

bool is_mode(const Context& gl, GLenum value) {
  return value == GL_MODULATE || value == GL_DECAL || value == GL_BLEND || value == GL_REPLACE ||
         (gl.extended() && (value == GL_ADD || value == GL_COMBINE || value == GL_COMBINE4_NV));
}

bool is_source(const Context& gl, GLenum value) {
  const uint32_t unit = value - GL_TEXTURE0;
  return unit < kMaxTextureUnits ? unit < gl.texture_units() : combine_source(value, 0).has_value();
}

EnumSetting find_enum_setting(const Context& gl, GLenum name, GLenum value) {
  Environment& environment = active_unit(gl).environment;
  if (name == GL_TEXTURE_ENV_MODE) return {&environment.mode, is_mode(gl, value)};
  if (!gl.extended()) return {};
  const auto function = combine_function(value);
  if (name == GL_COMBINE_RGB) return {&environment.rgb.function, function.has_value()};
  if (name == GL_COMBINE_ALPHA)
    return {&environment.alpha.function, function && !is_dot3(*function)};
  for (uint32_t i = 0; i < environment.rgb.source.size(); ++i) {
    if (name == GL_SOURCE0_RGB + i) return {&environment.rgb.source[i], is_source(gl, value)};
    if (name == GL_SOURCE0_ALPHA + i) return {&environment.alpha.source[i], is_source(gl, value)};
    if (name == GL_OPERAND0_RGB + i)
      return {&environment.rgb.operand[i], combine_operand(value).has_value()};
    if (name == GL_OPERAND0_ALPHA + i)
      return {&environment.alpha.operand[i],
              value == GL_SRC_ALPHA || value == GL_ONE_MINUS_SRC_ALPHA};
  }
  return {};
}

uint8_t* find_shift(const Context& gl, GLenum name) {
  if (!gl.extended() || (name != GL_RGB_SCALE && name != GL_ALPHA_SCALE)) return nullptr;
  Environment& environment = active_unit(gl).environment;
  return name == GL_RGB_SCALE ? &environment.rgb.shift : &environment.alpha.shift;
}

bool is_lod_bias(const Context& gl, GLenum target, GLenum name) {
  return gl.extended() && target == GL_TEXTURE_FILTER_CONTROL && name == GL_TEXTURE_LOD_BIAS;
}

bool is_coord_replace(const Context& gl, GLenum target, GLenum name) {
  return gl.extended() && target == GL_POINT_SPRITE && name == GL_COORD_REPLACE;
}

void set_environment(Context& gl, GLenum name, const Numbers& values) {
  if (name == GL_TEXTURE_ENV_COLOR && values.is_array()) {
    active_unit(gl).environment.colour = clamped_colour(values);
  } else if (uint8_t* shift = find_shift(gl, name)) {
    const double scale = values.number();
    if (gl.check(scale == 1 || scale == 2 || scale == 4, GL_INVALID_VALUE))
      *shift = values.integer() / 2;
  } else {
    const EnumSetting setting = find_enum_setting(gl, name, values.enumerant());
    if (!setting.accepts) return gl.error(GL_INVALID_ENUM);
    *setting.field = values.enumerant();
  }
}

}  // namespace

namespace api {

void tex_env(Context& gl, GLenum target, GLenum name, Numbers values) {
  if (target == GL_TEXTURE_ENV) {
    set_environment(gl, name, values);
  } else if (is_lod_bias(gl, target, name)) {
    active_unit(gl).environment.lod_bias = values.real();
  } else if (!is_coord_replace(gl, target, name)) {
    gl.error(GL_INVALID_ENUM);
  } else if (gl.check(values.number() == 0 || values.number() == 1, GL_INVALID_VALUE)) {
    active_unit(gl).coord_replace = values.number() != 0;
  }
}

void get_tex_env(Context& gl, GLenum target, GLenum name, Results results) {
  const TextureUnit& unit = active_unit(gl);
  if (is_lod_bias(gl, target, name)) return results.put(unit.environment.lod_bias);
  if (is_coord_replace(gl, target, name)) return results.put(unit.coord_replace ? 1 : 0);
  if (target == GL_TEXTURE_ENV) {
    if (name == GL_TEXTURE_ENV_COLOR) return results.put_colors(unit.environment.colour);
    if (const uint8_t* shift = find_shift(gl, name)) return results.put(1 << *shift);
    if (const GLenum* field = find_enum_setting(gl, name, 0).field) return results.put(*field);
  }
  gl.error(GL_INVALID_ENUM);
}

}  // namespace api
}  // namespace texsim::gl
