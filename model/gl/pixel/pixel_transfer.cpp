#include <bit>

#include "texsim/datapath/upload/number.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/client_memory.hpp"
#include "texsim/gl/pixel/modes_api.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

using datapath::MapId;
using datapath::PixelMap;

constexpr std::array<GLenum, 4> kScales = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE,
                                           GL_ALPHA_SCALE};
constexpr std::array<GLenum, 4> kBiases = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};

float* find_real(const Context& gl, GLenum name) {
  PixelState& state = pixel_state(gl);
  datapath::TransferState& transfer = state.transfer.state;
  ImagingModes& imaging = state.imaging.modes;
  if (name == GL_DEPTH_SCALE) return &transfer.depth_scale;
  if (name == GL_DEPTH_BIAS) return &transfer.depth_bias;
  for (unsigned slot = 0; slot < 4; ++slot) {
    if (name == kScales[slot]) return &transfer.scale[slot];
    if (name == kBiases[slot]) return &transfer.bias[slot];
    if (!gl.has(config::GlLevel::k1_2)) continue;
    if (name == GL_POST_CONVOLUTION_RED_SCALE + slot) return &imaging.post_convolution.scale[slot];
    if (name == GL_POST_CONVOLUTION_RED_BIAS + slot) return &imaging.post_convolution.bias[slot];
    if (name == GL_POST_COLOR_MATRIX_RED_SCALE + slot) return &imaging.post_matrix.scale[slot];
    if (name == GL_POST_COLOR_MATRIX_RED_BIAS + slot) return &imaging.post_matrix.bias[slot];
  }
  return nullptr;
}

// GL numbers the maps I_TO_I, S_TO_S, then the eight that give colours in the board's order.
PixelMap* find_map(const Context& gl, GLenum map) {
  PixelState& state = pixel_state(gl);
  if (map == GL_PIXEL_MAP_I_TO_I) return &state.index_to_index;
  if (map == GL_PIXEL_MAP_S_TO_S) return &state.transfer.map(MapId::kStencilToStencil);
  if (map < GL_PIXEL_MAP_I_TO_R || map > GL_PIXEL_MAP_A_TO_A) return nullptr;
  return &state.transfer.map(MapId{map - GL_PIXEL_MAP_I_TO_R});
}

bool gives_colours(GLenum map) { return map >= GL_PIXEL_MAP_I_TO_R; }
bool takes_indices(GLenum map) { return map <= GL_PIXEL_MAP_I_TO_A; }
bool is_map_size(GLsizei size) {
  return size >= 1 && size <= static_cast<GLsizei>(datapath::kMaxMapSize);
}

void load_map(Context& gl, GLenum name, GLsizei size, Type type, const Memory& values) {
  PixelMap* map = find_map(gl, name);
  if (map == nullptr) return gl.error(GL_INVALID_ENUM);
  if (!is_map_size(size) ||
      (takes_indices(name) && !std::has_single_bit(static_cast<uint32_t>(size)))) {
    return gl.error(GL_INVALID_VALUE);
  }
  const uint8_t* bytes =
      source_bytes(gl, values, size * size_of(type), size_of(type)).value_or(nullptr);
  if (bytes == nullptr) return;
  const Numbers numbers(type, bytes, size);
  *map = {static_cast<uint32_t>(size)};
  for (GLsizei i = 0; i < size; ++i) {
    map->entries[i] = gives_colours(name)
                          ? static_cast<float>(datapath::clamp_value(numbers.normalized(i), 0, 1))
                          : numbers.real(i);
  }
}

void read_map(Context& gl, GLenum name, Type type, const Memory& values) {
  const PixelMap* map = find_map(gl, name);
  if (map == nullptr) return gl.error(GL_INVALID_ENUM);
  const size_t datum = size_of(type);
  uint8_t* bytes = target_bytes(gl, values, map->size * datum, datum).value_or(nullptr);
  if (bytes == nullptr) return;
  const unsigned width = datum * 8;
  for (uint32_t i = 0; i < map->size; ++i) {
    const float entry = map->entries[i];
    const uint32_t integer = gives_colours(name) ? datapath::encode_unorm(entry, width)
                                                 : datapath::encode_integer(entry, width, false);
    datapath::store_bits(type == Type::kFloat ? std::bit_cast<uint32_t>(entry) : integer,
                         bytes + i * datum, datum);
  }
}

std::optional<double> transfer_value(const Context& gl, GLenum name) {
  const PixelState& state = pixel_state(gl);
  if (const float* real = find_real(gl, name)) return *real;
  if (const PixelMap* map = find_map(gl, name - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I))
    return map->size;
  switch (name) {
    case GL_MAP_COLOR: return state.transfer.state.map_colour;
    case GL_MAP_STENCIL: return state.transfer.state.map_stencil;
    case GL_INDEX_SHIFT: return state.transfer.state.index_shift;
    case GL_INDEX_OFFSET: return state.transfer.state.index_offset;
    case GL_ZOOM_X: return state.zoom.x;
    case GL_ZOOM_Y: return state.zoom.y;
    case GL_MAX_PIXEL_MAP_TABLE: return datapath::kMaxMapSize;
    default: return std::nullopt;
  }
}

}  // namespace

bool get_pixel_transfer(const Context& gl, GLenum name, Results& results) {
  const std::optional<double> value = transfer_value(gl, name);
  if (value) results.put(*value);
  return value.has_value();
}

namespace api {

void pixel_transfer(Context& gl, GLenum name, Numbers value) {
  datapath::TransferState& state = pixel_state(gl).transfer.state;
  switch (name) {
    case GL_MAP_COLOR: state.map_colour = value.number() != 0 ? 1 : 0; return;
    case GL_MAP_STENCIL: state.map_stencil = value.number() != 0 ? 1 : 0; return;
    case GL_INDEX_SHIFT: state.index_shift = value.integer(); return;
    case GL_INDEX_OFFSET: state.index_offset = value.integer(); return;
    default: break;
  }
  float* real = find_real(gl, name);
  if (real == nullptr) return gl.error(GL_INVALID_ENUM);
  *real = value.real();
}

void pixel_zoom(Context& gl, GLfloat x, GLfloat y) { pixel_state(gl).zoom = {x, y}; }

void pixel_map_floats(Context& gl, GLenum map, GLsizei size, Memory values) {
  load_map(gl, map, size, Type::kFloat, values);
}
void pixel_map_ints(Context& gl, GLenum map, GLsizei size, Memory values) {
  load_map(gl, map, size, Type::kUint, values);
}
void pixel_map_shorts(Context& gl, GLenum map, GLsizei size, Memory values) {
  load_map(gl, map, size, Type::kUshort, values);
}

void get_pixel_map_floats(Context& gl, GLenum map, Memory values) {
  read_map(gl, map, Type::kFloat, values);
}
void get_pixel_map_ints(Context& gl, GLenum map, Memory values) {
  read_map(gl, map, Type::kUint, values);
}
void get_pixel_map_shorts(Context& gl, GLenum map, Memory values) {
  read_map(gl, map, Type::kUshort, values);
}

bool keep_map(Context& gl, RecordedCall& call) {
  constexpr size_t kValues = 2;
  const auto size = static_cast<GLsizei>(call.arguments[1].integer());
  const size_t datum = size_of(call.function->parameters()[kValues].type);
  if (is_map_size(size)) keep_source_bytes(gl, call, kValues, size * datum, datum);
  return true;
}

}  // namespace api
}  // namespace texsim::gl
