#include "texsim/gl/geometry/array_api.hpp"

#include "texsim/gl/claims.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

struct Layout {
  GLint size;
  GLenum type;
  GLsizei stride;
};

// Sets of types, as a bit for each from GL_BYTE and one for the packed types.
constexpr unsigned kPacked = 1U << 31;
constexpr unsigned type_bit(GLenum type) {
  if (is_packed(type)) return kPacked;
  return type >= GL_BYTE && type <= GL_HALF_FLOAT ? 1U << (type - GL_BYTE) : 0;
}
constexpr unsigned kReals = type_bit(GL_FLOAT) | type_bit(GL_DOUBLE) | type_bit(GL_HALF_FLOAT);
constexpr unsigned kCoordinates = kReals | type_bit(GL_SHORT) | type_bit(GL_INT) | kPacked;
constexpr unsigned kComponents = kCoordinates | type_bit(GL_BYTE) | type_bit(GL_UNSIGNED_BYTE) |
                                 type_bit(GL_UNSIGNED_SHORT) | type_bit(GL_UNSIGNED_INT);
constexpr unsigned kIndices =
    (kCoordinates | type_bit(GL_UNSIGNED_BYTE)) & ~(kPacked | type_bit(GL_HALF_FLOAT));

struct ArrayRule {
  GLint min_size;
  GLint max_size;
  unsigned types;
};

// By Attribute.
constexpr ArrayRule kRules[] = {{2, 4, kCoordinates}, {3, 3, kCoordinates | type_bit(GL_BYTE)},
                                {3, 4, kComponents},  {3, 3, kComponents},
                                {1, 1, kReals},       {1, 1, type_bit(GL_UNSIGNED_BYTE)},
                                {1, 1, kIndices},     {1, 4, kCoordinates}};

GLenum layout_error(const ArrayRule& rule, const Layout& layout) {
  const bool bgra = layout.size == GL_BGRA && rule.types == kComponents;
  const bool size_fits = bgra || (layout.size >= rule.min_size && layout.size <= rule.max_size);
  if (!size_fits || layout.stride < 0) return GL_INVALID_VALUE;
  if ((rule.types & type_bit(layout.type)) == 0) return GL_INVALID_ENUM;
  const bool consistent = is_packed(layout.type) ? bgra || layout.size == rule.max_size
                                                 : !bgra || layout.type == GL_UNSIGNED_BYTE;
  return consistent ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

// GL keeps the old pointer, but it must not be drawn from if the capturing driver took the new
// one. A tracer records an array's data only if the driver did.
void reject_array(Context& gl, ClientArray& array, GLenum type, const Memory& pointer) {
  array.rejected_type = type;
  if (gl.device().replaying_capture() && (pointer.size != 0 || is_unclaimed(gl, type))) {
    gl.unsupported(enum_name(type));
    array.buffer = std::make_shared<Buffer>();
  }
}

void set_array(Context& gl, Attribute attribute, Layout layout, const Memory& pointer) {
  ClientState& client = gl.state().client;
  ClientArray& array = client.array(attribute);
  if (const GLenum error = layout_error(kRules[attribute], layout); error != GL_NO_ERROR) {
    reject_array(gl, array, layout.type, pointer);
    return gl.error(error);
  }
  const bool bgra = layout.size == GL_BGRA;
  array = {array.enabled,
           bgra ? 4 : layout.size,
           layout.type,
           layout.stride,
           bgra,
           {pointer.address, pointer.size},
           pointer.owner != nullptr ? *pointer.owner : nullptr,
           client.array_buffer};
}

// The sizes of the parts of an interleaved element, in the order that they are stored.
struct Interleaving {
  GLint tex_coord;
  GLint color;
  GLenum color_type;
  GLint normal;
  GLint position;
};

// From GL_V2F to GL_T4F_C4F_N3F_V4F.
constexpr Interleaving kInterleavings[] = {
    {0, 0, GL_FLOAT, 0, 2},         {0, 0, GL_FLOAT, 0, 3}, {0, 4, GL_UNSIGNED_BYTE, 0, 2},
    {0, 4, GL_UNSIGNED_BYTE, 0, 3}, {0, 3, GL_FLOAT, 0, 3}, {0, 0, GL_FLOAT, 3, 3},
    {0, 4, GL_FLOAT, 3, 3},         {2, 0, GL_FLOAT, 0, 3}, {4, 0, GL_FLOAT, 0, 4},
    {2, 4, GL_UNSIGNED_BYTE, 0, 3}, {2, 3, GL_FLOAT, 0, 3}, {2, 0, GL_FLOAT, 3, 3},
    {2, 4, GL_FLOAT, 3, 3},         {4, 4, GL_FLOAT, 3, 4}};

Memory advanced(Memory pointer, size_t bytes) {
  pointer.address += bytes;
  if (pointer.size != Memory::kUnbounded) pointer.size -= std::min(pointer.size, bytes);
  return pointer;
}

void switch_array(Context& gl, GLenum name, bool enabled) {
  ClientArray* array = gl.state().client.find_array(name);
  if (gl.check(array != nullptr, GL_INVALID_ENUM)) array->enabled = enabled;
}

}  // namespace

void vertex_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kPosition, {size, type, stride}, pointer);
}

void normal_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kNormal, {3, type, stride}, pointer);
}

void color_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kColor, {size, type, stride}, pointer);
}

void secondary_color_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kSecondaryColor, {size, type, stride}, pointer);
}

void fog_coord_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kFogCoord, {1, type, stride}, pointer);
}

void edge_flag_pointer(Context& gl, GLsizei stride, Memory pointer) {
  set_array(gl, kEdgeFlag, {1, GL_UNSIGNED_BYTE, stride}, pointer);
}

void index_pointer(Context& gl, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kColorIndex, {1, type, stride}, pointer);
}

void tex_coord_pointer(Context& gl, GLint size, GLenum type, GLsizei stride, Memory pointer) {
  set_array(gl, kTexCoord0, {size, type, stride}, pointer);
}

void interleaved_arrays(Context& gl, GLenum format, GLsizei stride, Memory pointer) {
  if (stride < 0) return gl.error(GL_INVALID_VALUE);
  if (format - GL_V2F >= std::size(kInterleavings)) return gl.error(GL_INVALID_ENUM);
  const Interleaving& row = kInterleavings[format - GL_V2F];
  const struct {
    Attribute attribute;
    GLint size;
    GLenum type;
    size_t bytes() const { return size * size_of(type_from_enum(type)); }
  } parts[] = {{kTexCoord0, row.tex_coord, GL_FLOAT},
               {kColor, row.color, row.color_type},
               {kNormal, row.normal, GL_FLOAT},
               {kPosition, row.position, GL_FLOAT}};
  if (stride == 0) {
    for (const auto& part : parts) stride += part.bytes();
  }

  ClientState& client = gl.state().client;
  for (const Attribute absent : {kSecondaryColor, kFogCoord, kEdgeFlag, kColorIndex}) {
    client.array(absent).enabled = false;
  }
  for (const auto& part : parts) {
    client.array(part.attribute).enabled = part.size != 0;
    if (part.size != 0) set_array(gl, part.attribute, {part.size, part.type, stride}, pointer);
    pointer = advanced(pointer, part.bytes());
  }
}

void enable_client_state(Context& gl, GLenum array) { switch_array(gl, array, true); }

void disable_client_state(Context& gl, GLenum array) { switch_array(gl, array, false); }

void client_active_texture(Context& gl, GLenum unit) {
  if (check_texture_unit(gl, unit)) gl.state().client.active_unit = unit - GL_TEXTURE0;
}

void get_pointer(Context& gl, GLenum name, Results pointer) {
  State& state = gl.state();
  if (name == GL_FEEDBACK_BUFFER_POINTER)
    return pointer.put_address(state.feedback.feedback.address());
  if (name == GL_SELECTION_BUFFER_POINTER)
    return pointer.put_address(state.feedback.selection.address());
  for (const ArrayNames& names : kArrayNames) {
    if (names.pointer == name)
      return pointer.put_address(state.client.array(names.attribute).memory.address);
  }
  gl.error(GL_INVALID_ENUM);
}

void gen_vertex_arrays(Context& gl, GLsizei count, Results names) {
  gl.state().array_objects.generate(gl, count, names);
}

void bind_vertex_array(Context& gl, GLuint name) {
  State& state = gl.state();
  *state.array_objects.obtain(state.client.array_object) = state.client.arrays;
  state.client.arrays = *state.array_objects.obtain(name);
  state.client.array_object = name;
}

void delete_vertex_arrays(Context& gl, GLsizei count, const Numbers& names) {
  for_each_name(gl, count, names, [&](GLuint name) {
    if (gl.state().client.array_object == name) bind_vertex_array(gl, 0);
    gl.state().array_objects.erase(name);
  });
}

bool is_vertex_array(Context& gl, GLuint name) {
  return name != 0 && gl.state().array_objects.find(name) != nullptr;
}

}  // namespace texsim::gl::api
