#include <algorithm>
#include <span>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/clamp.hpp"
#include "texsim/gl/texture/object_api.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {
namespace {

using enum config::GlLevel;
using Parameters = TextureParameters;

struct Choice {
  GLenum value;
  config::GlLevel since = k1_1;
  bool for_rectangles = true;
};

constexpr Choice kMagFilters[] = {{GL_NEAREST}, {GL_LINEAR}};
constexpr Choice kMinFilters[] = {{GL_NEAREST},
                                  {GL_LINEAR},
                                  {GL_NEAREST_MIPMAP_NEAREST, k1_1, false},
                                  {GL_LINEAR_MIPMAP_NEAREST, k1_1, false},
                                  {GL_NEAREST_MIPMAP_LINEAR, k1_1, false},
                                  {GL_LINEAR_MIPMAP_LINEAR, k1_1, false}};
constexpr Choice kWraps[] = {{GL_CLAMP},
                             {GL_REPEAT, k1_1, false},
                             {GL_CLAMP_TO_EDGE, k1_2},
                             {GL_CLAMP_TO_BORDER, kExtended},
                             {GL_MIRRORED_REPEAT, kExtended, false},
                             {GL_MIRROR_CLAMP_EXT, kExtended, false},
                             {GL_MIRROR_CLAMP_TO_EDGE, kExtended, false},
                             {GL_MIRROR_CLAMP_TO_BORDER_EXT, kExtended, false}};
constexpr Choice kCompareModes[] = {{GL_NONE}, {GL_COMPARE_R_TO_TEXTURE}};
constexpr Choice kComparisons[] = {{GL_NEVER},   {GL_LESS},     {GL_EQUAL},  {GL_LEQUAL},
                                   {GL_GREATER}, {GL_NOTEQUAL}, {GL_GEQUAL}, {GL_ALWAYS}};
constexpr Choice kDepthModes[] = {{GL_LUMINANCE}, {GL_INTENSITY}, {GL_ALPHA}, {GL_RED}};

template <typename T>
struct Row {
  GLenum name;
  T Parameters::*field;
  config::GlLevel since;
  std::span<const Choice> choices = {};
};

constexpr Row<GLenum> kEnums[] = {
    {GL_TEXTURE_MIN_FILTER, &Parameters::min_filter, k1_1, kMinFilters},
    {GL_TEXTURE_MAG_FILTER, &Parameters::mag_filter, k1_1, kMagFilters},
    {GL_TEXTURE_WRAP_S, &Parameters::wrap_s, k1_1, kWraps},
    {GL_TEXTURE_WRAP_T, &Parameters::wrap_t, k1_1, kWraps},
    {GL_TEXTURE_WRAP_R, &Parameters::wrap_r, k1_2, kWraps},
    {GL_TEXTURE_COMPARE_MODE, &Parameters::compare_mode, kExtended, kCompareModes},
    {GL_TEXTURE_COMPARE_FUNC, &Parameters::compare_function, kExtended, kComparisons},
    {GL_DEPTH_TEXTURE_MODE, &Parameters::depth_mode, kExtended, kDepthModes},
};
constexpr Row<float> kReals[] = {
    {GL_TEXTURE_MIN_LOD, &Parameters::min_lod, k1_2},
    {GL_TEXTURE_MAX_LOD, &Parameters::max_lod, k1_2},
    {GL_TEXTURE_LOD_BIAS, &Parameters::lod_bias, kExtended},
};
constexpr Row<uint32_t> kLevels[] = {
    {GL_TEXTURE_BASE_LEVEL, &Parameters::base_level, k1_2},
    {GL_TEXTURE_MAX_LEVEL, &Parameters::max_level, k1_2},
};

template <typename T, size_t kCount>
const Row<T>* find_row(const Context& gl, const Row<T> (&rows)[kCount], GLenum name) {
  const auto* row = std::ranges::find(rows, name, &Row<T>::name);
  return row != std::end(rows) && gl.has(row->since) ? row : nullptr;
}

// Returns the error, if there is one.
GLenum change(const Context& gl, bool rectangle, Parameters& parameters, GLenum name,
              const Numbers& values) {
  if (const auto* row = find_row(gl, kEnums, name)) {
    const auto choice = std::ranges::find(row->choices, values.enumerant(), &Choice::value);
    if (choice == row->choices.end() || !gl.has(choice->since) ||
        (rectangle && !choice->for_rectangles))
      return GL_INVALID_ENUM;
    parameters.*row->field = choice->value;
  } else if (const auto* real = find_row(gl, kReals, name)) {
    parameters.*real->field = values.real();
  } else if (const auto* level = find_row(gl, kLevels, name)) {
    if (values.integer() < 0) return GL_INVALID_VALUE;
    if (rectangle && name == GL_TEXTURE_BASE_LEVEL && values.integer() != 0)
      return GL_INVALID_OPERATION;
    parameters.*level->field = values.integer();
  } else if (name == GL_TEXTURE_BORDER_COLOR && values.is_array()) {
    parameters.border_colour = clamped_colour(values);
  } else if (name == GL_TEXTURE_PRIORITY) {
    parameters.priority = clamped_unit(values.real());
  } else if (name == GL_TEXTURE_MAX_ANISOTROPY_EXT) {
    if (!(values.real() >= 1)) return GL_INVALID_VALUE;
    parameters.max_anisotropy = values.real();
  } else if (name == GL_GENERATE_MIPMAP && gl.extended()) {
    parameters.generate_mipmap = values.number() != 0;
  } else {
    return GL_INVALID_ENUM;
  }
  return GL_NO_ERROR;
}

}  // namespace

namespace api {

void tex_parameter(Context& gl, GLenum target, GLenum name, Numbers values) {
  const Target* row = find_target(gl, target);
  if (row == nullptr) return gl.error(GL_INVALID_ENUM);
  // Not the program's error: it was written for, or captured on, a board that has this.
  if (name == GL_TEXTURE_MAX_ANISOTROPY_EXT && values.real() > 1 && max_anisotropy(gl) == 1)
    gl.unsupported("anisotropic filtering");
  TextureObject& object = bound_texture(gl, *row);
  Parameters parameters = object.parameters();
  const GLenum error = change(gl, row->id == kTextureRectangle, parameters, name, values);
  if (!gl.check(error == GL_NO_ERROR, error)) return;
  if (const uint32_t levels = object.immutable_levels(); levels != 0) {
    const uint32_t base = std::min(parameters.base_level, levels - 1);
    if (name == GL_TEXTURE_BASE_LEVEL) parameters.base_level = base;
    if (name == GL_TEXTURE_MAX_LEVEL)
      parameters.max_level = std::clamp(parameters.max_level, base, levels - 1);
  }
  object.set_parameters(parameters);
}

void get_tex_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  const Target* row = find_target(gl, target);
  if (row == nullptr) return gl.error(GL_INVALID_ENUM);
  TextureObject& object = bound_texture(gl, *row);
  const Parameters& parameters = object.parameters();
  if (const auto* choice = find_row(gl, kEnums, name))
    return results.put(parameters.*choice->field);
  if (const auto* real = find_row(gl, kReals, name)) return results.put(parameters.*real->field);
  if (const auto* level = find_row(gl, kLevels, name)) return results.put(parameters.*level->field);
  if (name == GL_TEXTURE_BORDER_COLOR) return results.put_colors(parameters.border_colour);
  if (name == GL_TEXTURE_PRIORITY) return results.put_color(parameters.priority);
  if (name == GL_TEXTURE_MAX_ANISOTROPY_EXT) return results.put(parameters.max_anisotropy);
  if (name == GL_TEXTURE_IMMUTABLE_FORMAT)
    return results.put(object.immutable_levels() != 0 ? 1 : 0);
  if (name == GL_TEXTURE_IMMUTABLE_LEVELS) return results.put(object.immutable_levels());
  if (name == GL_TEXTURE_RESIDENT) return results.put(object.storage().resident() ? 1 : 0);
  if (name == GL_GENERATE_MIPMAP && gl.extended())
    return results.put(parameters.generate_mipmap ? 1 : 0);
  gl.error(GL_INVALID_ENUM);
}

}  // namespace api
}  // namespace texsim::gl
