#pragma once

#include <memory>
#include <set>
#include <vector>

#include "texsim/gl/context.hpp"
#include "texsim/gl/geometry/arrays.hpp"
#include "texsim/gl/geometry/pipeline.hpp"
#include "texsim/gl/image_module.hpp"
#include "texsim/gl/objects/display_list.hpp"
#include "texsim/gl/objects/name_table.hpp"
#include "texsim/gl/omissions.hpp"
#include "texsim/gl/state/choices.hpp"

namespace texsim::gl {

// The objects of a share group, apart from textures.
struct SharedObjects {
  NameTable<DisplayList> lists;
  size_t list_bytes = 0;
  NameTable<Buffer> buffers;
  std::shared_ptr<size_t> buffer_bytes = std::make_shared<size_t>();
};

struct ListState {
  GLuint name = 0;  // of the list being compiled
  GLenum mode = 0;
  std::shared_ptr<DisplayList> open;
  unsigned depth = 0;  // of the lists being executed
  uint64_t calls = 0;  // since the outermost began
};

struct OcclusionQuery {
  uint64_t samples = 0;
};

struct QueryState {
  NameTable<OcclusionQuery> objects;
  GLuint active = 0;
  uint64_t samples_at_begin = 0;
};

// A polynomial of one or two variables. The first has an order of 1 in v.
struct EvaluatorMap {
  GLint order[2] = {1, 1};
  float domain[4] = {0, 1, 0, 1};
  std::vector<Vec4> points;  // v varies fastest; empty until specified
};

// What a program may bind but the board cannot draw with.
struct LaterBindings {
  GLuint program = 0;
  std::set<GLenum> programmed_stages;
  GLuint program_pipeline = 0;
};

struct SavedAttributes {
  GLbitfield mask;
  Attributes attributes;
  ImageModule::Restore restore_images;
};

struct SavedClientState {
  GLbitfield mask;
  ClientState client;
  std::shared_ptr<Buffer> pack_buffer;
  std::shared_ptr<Buffer> unpack_buffer;
  ImageModule::Restore restore_images;
};

// All of a context's state but that of textures and pixels.
struct State : Attributes {
  explicit State(driver::CommandStream& commands) : pipeline(*this, matrices, feedback, commands) {}

  GLenum error = GL_NO_ERROR;
  Omissions omissions;
  bool inside_begin = false;
  bool drawing = false;              // whether the vertices of this glBegin go anywhere
  uint32_t texture_coordinates = 0;  // the VertexFormat bits that the texture stages want

  Matrices matrices;
  Feedback feedback;
  Pipeline pipeline;
  EvaluatorMap maps[2][kMapKinds];  // by dimension

  ClientState client;
  NameTable<VertexArrays> array_objects;  // the bound one is out of date: `client` has its state
  std::shared_ptr<Buffer> pack_buffer;
  std::shared_ptr<Buffer> unpack_buffer;

  std::shared_ptr<SharedObjects> shared = std::make_shared<SharedObjects>();
  ListState list;
  QueryState queries;
  LaterBindings later;
  std::vector<SavedAttributes> attribute_stack;
  std::vector<SavedClientState> client_stack;
};

// The binding point of a buffer target; null if there is no such target.
std::shared_ptr<Buffer>* buffer_binding(const Context& gl, GLenum target);

// Gets the pipeline and the board ready for primitives. Returns false if they would go nowhere.
bool prepare_primitives(Context& gl);

// One whole run of primitives; `add_vertices` feeds the pipeline.
template <typename Feed>
void draw_vertices(Context& gl, GLenum mode, Feed add_vertices) {
  if (!prepare_primitives(gl)) return;
  gl.state().pipeline.assembler.begin(mode);
  add_vertices();
  gl.state().pipeline.assembler.end();
}

// Adds a vertex between glBegin and glEnd; elsewhere it does nothing.
void emit_vertex(Context& gl, const VertexAttributes& attributes);

inline void set_choice(Context& gl, GLenum& field, GLenum value,
                       std::initializer_list<GLenum> choices) {
  if (gl.check(one_of(value, choices), GL_INVALID_ENUM)) field = value;
}

inline bool check_comparison(Context& gl, GLenum function) {
  return gl.check(function >= GL_NEVER && function <= GL_ALWAYS, GL_INVALID_ENUM);
}

inline bool check_all(Context& gl, std::initializer_list<GLenum> values,
                      std::span<const GLenum> choices) {
  const auto valid = [&](GLenum value) { return one_of(value, choices); };
  return gl.check(std::all_of(values.begin(), values.end(), valid), GL_INVALID_ENUM);
}

// Throws Refusal unless the open list may grow by that much.
void check_list_room(const State& state, size_t more_bytes);

// Raises GL_INVALID_ENUM unless the name is GL_TEXTUREn for a unit that exists.
bool check_texture_unit(Context& gl, GLenum unit);

}  // namespace texsim::gl
