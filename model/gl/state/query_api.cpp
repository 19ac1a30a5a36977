#include "texsim/gl/state/query_api.hpp"

#include <cstddef>

#include "texsim/gl/drawable.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
#include "texsim/gl/state/capabilities.hpp"
#include "texsim/gl/state/state.hpp"
#include "texsim/gl/state/stencil_api.hpp"

namespace texsim::gl::api {
namespace {

// A member of Attributes that is returned as it is stored.
struct Field {
  GLenum name;
  uint16_t offset;
  Type type;
  uint8_t count;
  bool color;  // spans the range of an integer result
};

template <typename T>
constexpr Type element_type() {
  using Element = std::remove_all_extents_t<T>;
  if (std::is_same_v<Element, bool>) return Type::kBoolean;
  if (std::is_same_v<Element, double>) return Type::kDouble;
  if (std::is_same_v<Element, GLuint>) return Type::kUint;
  return std::is_same_v<Element, GLint> || std::is_same_v<Element, packet::Rectangle>
             ? Type::kInt
             : Type::kFloat;
}

template <typename T>
constexpr Field field(GLenum name, uint16_t offset, bool color) {
  return {name, offset, element_type<T>(), sizeof(T) / size_of(element_type<T>()), color};
}

#define VALUE(name, member) \
  field<decltype(Attributes().member)>(name, offsetof(Attributes, member), false)
#define COLOR(name, member) \
  field<decltype(Attributes().member)>(name, offsetof(Attributes, member), true)

constexpr Field kFields[] = {VALUE(GL_CURRENT_RASTER_POSITION, raster.window),
                             VALUE(GL_CURRENT_RASTER_POSITION_VALID, raster.valid),
                             VALUE(GL_CURRENT_RASTER_DISTANCE, raster.distance),
                             COLOR(GL_CURRENT_RASTER_COLOR, raster.color),
                             COLOR(GL_CURRENT_RASTER_SECONDARY_COLOR, raster.secondary_color),
                             COLOR(GL_LIGHT_MODEL_AMBIENT, lighting.ambient),
                             VALUE(GL_LIGHT_MODEL_LOCAL_VIEWER, lighting.local_viewer),
                             VALUE(GL_LIGHT_MODEL_TWO_SIDE, lighting.two_side),
                             VALUE(GL_LIGHT_MODEL_COLOR_CONTROL, lighting.color_control),
                             VALUE(GL_SHADE_MODEL, lighting.shade_model),
                             VALUE(GL_COLOR_MATERIAL_FACE, lighting.color_material_face),
                             VALUE(GL_COLOR_MATERIAL_PARAMETER, lighting.color_material_mode),
                             VALUE(GL_MATRIX_MODE, transform.matrix_mode),
                             VALUE(GL_VIEWPORT, viewport.box),
                             COLOR(GL_DEPTH_RANGE, viewport.depth_range),
                             VALUE(GL_POINT_SIZE, point.size),
                             VALUE(GL_POINT_SIZE_MIN, point.min_size),
                             VALUE(GL_POINT_SIZE_MAX, point.max_size),
                             VALUE(GL_POINT_FADE_THRESHOLD_SIZE, point.fade_threshold),
                             VALUE(GL_POINT_DISTANCE_ATTENUATION, point.attenuation),
                             VALUE(GL_POINT_SPRITE_COORD_ORIGIN, point.sprite_origin),
                             VALUE(GL_LINE_WIDTH, line.width),
                             VALUE(GL_LINE_STIPPLE_PATTERN, line.stipple_pattern),
                             VALUE(GL_LINE_STIPPLE_REPEAT, line.stipple_factor),
                             VALUE(GL_CULL_FACE_MODE, polygon.cull_face),
                             VALUE(GL_FRONT_FACE, polygon.front_face),
                             VALUE(GL_POLYGON_MODE, polygon.mode),
                             VALUE(GL_POLYGON_OFFSET_FACTOR, polygon.offset_factor),
                             VALUE(GL_POLYGON_OFFSET_UNITS, polygon.offset_units),
                             VALUE(GL_FOG_MODE, fog.mode),
                             COLOR(GL_FOG_COLOR, fog.color),
                             VALUE(GL_FOG_DENSITY, fog.density),
                             VALUE(GL_FOG_START, fog.start),
                             VALUE(GL_FOG_END, fog.end),
                             VALUE(GL_FOG_INDEX, fog.index),
                             VALUE(GL_FOG_COORD_SRC, fog.source),
                             VALUE(GL_ALPHA_TEST_FUNC, color.alpha_function),
                             COLOR(GL_ALPHA_TEST_REF, color.alpha_reference),
                             VALUE(GL_BLEND_SRC, color.blend_rgb.source),
                             VALUE(GL_BLEND_DST, color.blend_rgb.destination),
                             VALUE(GL_BLEND_SRC_RGB, color.blend_rgb.source),
                             VALUE(GL_BLEND_DST_RGB, color.blend_rgb.destination),
                             VALUE(GL_BLEND_EQUATION_RGB, color.blend_rgb.equation),
                             VALUE(GL_BLEND_SRC_ALPHA, color.blend_alpha.source),
                             VALUE(GL_BLEND_DST_ALPHA, color.blend_alpha.destination),
                             VALUE(GL_BLEND_EQUATION_ALPHA, color.blend_alpha.equation),
                             COLOR(GL_BLEND_COLOR, color.blend_color),
                             VALUE(GL_LOGIC_OP_MODE, color.logic_op),
                             VALUE(GL_DRAW_BUFFER, color.draw_buffer),
                             VALUE(GL_COLOR_WRITEMASK, color.mask),
                             VALUE(GL_INDEX_WRITEMASK, color.index_mask),
                             COLOR(GL_COLOR_CLEAR_VALUE, color.clear),
                             VALUE(GL_INDEX_CLEAR_VALUE, color.clear_index),
                             VALUE(GL_DEPTH_FUNC, depth.function),
                             VALUE(GL_DEPTH_WRITEMASK, depth.mask),
                             COLOR(GL_DEPTH_CLEAR_VALUE, depth.clear),
                             VALUE(GL_STENCIL_CLEAR_VALUE, stencil.clear),
                             VALUE(GL_SAMPLE_COVERAGE_VALUE, multisample.coverage),
                             VALUE(GL_SAMPLE_COVERAGE_INVERT, multisample.invert),
                             VALUE(GL_MAP1_GRID_DOMAIN, evaluator.domain1),
                             VALUE(GL_MAP1_GRID_SEGMENTS, evaluator.segments1),
                             VALUE(GL_MAP2_GRID_DOMAIN, evaluator.domain2),
                             VALUE(GL_MAP2_GRID_SEGMENTS, evaluator.segments2),
                             VALUE(GL_SCISSOR_BOX, scissor),
                             COLOR(GL_ACCUM_CLEAR_VALUE, accum_clear),
                             VALUE(GL_LIST_BASE, list_base),
                             VALUE(GL_READ_BUFFER, read_buffer)};

#undef VALUE
#undef COLOR

struct Constant {
  GLenum name;
  double first;
  double second = 0;  // 0 if there is only one
};

constexpr double kSizeStep = 1.0 / 16;

constexpr Constant kConstants[] = {{GL_MAX_LIGHTS, kMaxLights},
                                   {GL_MAX_CLIP_PLANES, kMaxClipPlanes},
                                   {GL_MAX_MODELVIEW_STACK_DEPTH, kMaxMatrixDepth},
                                   {GL_MAX_PROJECTION_STACK_DEPTH, kMaxMatrixDepth},
                                   {GL_MAX_TEXTURE_STACK_DEPTH, kMaxMatrixDepth},
                                   {GL_MAX_COLOR_MATRIX_STACK_DEPTH, kMaxMatrixDepth},
                                   {GL_MAX_ATTRIB_STACK_DEPTH, kMaxAttributeDepth},
                                   {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, kMaxAttributeDepth},
                                   {GL_MAX_NAME_STACK_DEPTH, kMaxNameDepth},
                                   {GL_MAX_LIST_NESTING, kMaxListNesting},
                                   {GL_MAX_EVAL_ORDER, kMaxEvaluatorOrder},
                                   {GL_MAX_TEXTURE_UNITS, kMaxTextureUnits},
                                   {GL_MAX_ELEMENTS_VERTICES, VertexCache::kCapacity},
                                   {GL_MAX_ELEMENTS_INDICES, kMaxDrawVertices},
                                   {GL_MAX_VIEWPORT_DIMS, kMaxViewportSize, kMaxViewportSize},
                                   {GL_ALIASED_POINT_SIZE_RANGE, 1, packet::kMaxPointSize},
                                   {GL_SMOOTH_POINT_SIZE_RANGE, 1, packet::kMaxPointSize},
                                   {GL_SMOOTH_POINT_SIZE_GRANULARITY, kSizeStep},
                                   {GL_ALIASED_LINE_WIDTH_RANGE, 1, packet::kMaxLineWidth},
                                   {GL_SMOOTH_LINE_WIDTH_RANGE, 1, packet::kMaxLineWidth},
                                   {GL_SMOOTH_LINE_WIDTH_GRANULARITY, kSizeStep},
                                   {GL_RGBA_MODE, GL_TRUE},
                                   {GL_INDEX_MODE, GL_FALSE},
                                   {GL_STEREO, GL_FALSE},
                                   {GL_AUX_BUFFERS, 0},
                                   {GL_SAMPLE_BUFFERS, 0},
                                   {GL_SAMPLES, 0},
                                   {GL_CURRENT_RASTER_INDEX, 1},
                                   {GL_INDEX_BITS, 0}};

bool get_field(const Attributes& state, GLenum name, Results& values) {
  for (const Field& field : kFields) {
    if (field.name != name) continue;
    const uint8_t* bytes = reinterpret_cast<const uint8_t*>(&state) + field.offset;
    for (size_t i = 0; i < field.count; ++i) {
      const double value = load_number(field.type, bytes + i * size_of(field.type));
      field.color ? values.put_color(value) : values.put(value);
    }
    return true;
  }
  return false;
}

bool get_constant(GLenum name, Results& values) {
  for (const Constant& constant : kConstants) {
    if (constant.name != name) continue;
    values.put(constant.first);
    if (constant.second != 0) values.put(constant.second);
    return true;
  }
  return false;
}

bool get_matrix(const State& state, GLenum name, Results& values) {
  const struct {
    const Matrices::Stack& stack;
    GLenum matrix, transpose, depth;
  } rows[] = {{state.matrices.modelview, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX,
               GL_MODELVIEW_STACK_DEPTH},
              {state.matrices.projection, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
               GL_PROJECTION_STACK_DEPTH},
              {state.matrices.color, GL_COLOR_MATRIX, GL_TRANSPOSE_COLOR_MATRIX,
               GL_COLOR_MATRIX_STACK_DEPTH},
              {state.matrices.texture[state.texture.active_unit], GL_TEXTURE_MATRIX,
               GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH}};
  for (const auto& row : rows) {
    if (!one_of(name, {row.matrix, row.transpose, row.depth})) continue;
    if (name == row.depth) {
      values.put(row.stack.levels.size());
    } else {
      const Matrix& top = row.stack.top();
      for (int i = 0; i < 16; ++i)
        values.put(name == row.matrix ? top[i / 4][i % 4] : top[i % 4][i / 4]);
    }
    return true;
  }
  return false;
}

bool get_current(const State& state, GLenum name, Results& values) {
  const VertexAttributes& current = state.current;
  const unsigned unit = state.texture.active_unit;
  switch (name) {
    case GL_CURRENT_COLOR: values.put_colors(floats(current[kColor])); break;
    case GL_CURRENT_SECONDARY_COLOR: values.put_colors(floats(current[kSecondaryColor])); break;
    case GL_CURRENT_NORMAL: values.put_colors(floats(current[kNormal]).first(3)); break;
    case GL_CURRENT_TEXTURE_COORDS: values.put_all(floats(current[kTexCoord0 + unit])); break;
    case GL_CURRENT_RASTER_TEXTURE_COORDS: values.put_all(state.raster.tex_coord[unit]); break;
    case GL_CURRENT_FOG_COORD: values.put(current[kFogCoord].x); break;
    case GL_CURRENT_INDEX: values.put(current[kColorIndex].x); break;
    case GL_EDGE_FLAG: values.put(current[kEdgeFlag].x); break;
    default: return false;
  }
  return true;
}

GLuint name_of(const std::shared_ptr<Buffer>& buffer) { return buffer ? buffer->name : 0; }

std::optional<double> array_number(ClientState& client, GLenum name) {
  if (name == 0) return std::nullopt;
  for (const ArrayNames& names : kArrayNames) {
    const ClientArray& array = client.array(names.attribute);
    if (name == names.size) return array.bgra ? GL_BGRA : array.size;
    if (name == names.type) return array.type;
    if (name == names.stride) return array.stride;
    if (name == names.binding) return name_of(array.buffer);
  }
  return std::nullopt;
}

std::optional<double> derived_number(Context& gl, GLenum name) {
  State& state = gl.state();
  const Planes planes = gl.draw_drawable() != nullptr ? gl.draw_drawable()->planes() : Planes();
  switch (name) {
    case GL_SELECTED_TEXTURE_SGIS: return GL_TEXTURE0_SGIS + state.texture.active_unit;
    case GL_SELECTED_TEXTURE_COORD_SET_SGIS: return GL_TEXTURE0_SGIS + state.client.active_unit;
    case GL_MAX_TEXTURES_SGIS: return kMaxTextureUnits;
    case GL_ACTIVE_TEXTURE: return GL_TEXTURE0 + state.texture.active_unit;
    case GL_CLIENT_ACTIVE_TEXTURE: return GL_TEXTURE0 + state.client.active_unit;
    case GL_ARRAY_BUFFER_BINDING: return name_of(state.client.array_buffer);
    case GL_ELEMENT_ARRAY_BUFFER_BINDING: return name_of(state.client.arrays.element_buffer);
    case GL_VERTEX_ARRAY_BINDING: return state.client.array_object;
    case GL_ATTRIB_STACK_DEPTH: return state.attribute_stack.size();
    case GL_CLIENT_ATTRIB_STACK_DEPTH: return state.client_stack.size();
    case GL_LIST_INDEX: return state.list.name;
    case GL_LIST_MODE: return state.list.mode;
    case GL_RENDER_MODE: return state.feedback.mode;
    case GL_NAME_STACK_DEPTH: return state.feedback.names.size();
    case GL_SELECTION_BUFFER_SIZE: return state.feedback.selection.capacity();
    case GL_FEEDBACK_BUFFER_SIZE: return state.feedback.feedback.capacity();
    case GL_FEEDBACK_BUFFER_TYPE: return state.feedback.type;
    case GL_SUBPIXEL_BITS: return gl.device().config().raster.subpixel_bits;
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS: return planes.accumulation ? 16 : 0;
    case GL_DOUBLEBUFFER:
      return gl.draw_drawable() != nullptr && gl.draw_drawable()->double_buffered();
    default: break;
  }
  if (gl.extended() && name == GL_PIXEL_PACK_BUFFER_BINDING) return name_of(state.pack_buffer);
  if (gl.extended() && name == GL_PIXEL_UNPACK_BUFFER_BINDING) return name_of(state.unpack_buffer);
  if (one_of(name, kHintTargets)) return state.hints[index_of(name, kHintTargets)].mode;
  if (const auto enabled = capability_state(gl, name)) return *enabled;
  return array_number(state.client, name);
}

}  // namespace

GLenum get_error(Context& gl) { return std::exchange(gl.state().error, GL_NO_ERROR); }

void get(Context& gl, GLenum name, Results values) {
  const State& state = gl.state();
  if (const auto value = framebuffer_value(gl, name)) return values.put(*value);
  if (const auto value = stencil_value(state, name)) return values.put(*value);
  if (get_field(state, name, values) || get_constant(name, values) ||
      get_matrix(state, name, values) || get_current(state, name, values)) {
    return;
  }
  if (const auto number = derived_number(gl, name)) return values.put(*number);
  gl.check(gl.images().get(name, values), GL_INVALID_ENUM);
}

}  // namespace texsim::gl::api
