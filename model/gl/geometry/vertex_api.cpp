#include "texsim/gl/geometry/vertex_api.hpp"

#include "texsim/gl/claims.hpp"
#include "texsim/gl/geometry/lighting.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {

namespace {

// Another thread's context may have used the board since glBegin.
bool still_drawing(Context& gl) {
  const State& state = gl.state();
  return state.drawing && (gl.device().programmed_for() == &gl ||
                           state.feedback.mode != GL_RENDER || gl.prepare_fragments());
}

}  // namespace

void emit_vertex(Context& gl, const VertexAttributes& attributes) {
  Pipeline& pipeline = gl.state().pipeline;
  if (!still_drawing(gl)) return;
  // Between the program's own vertices, another thread could end the frame that is being skipped.
  if (!gl.executing_list() || pipeline.primitives.needs_more()) pipeline.add(attributes);
}

namespace api {
namespace {

Vec4 normalized_from(const Numbers& n) {
  return {n.normalized(0), n.normalized(1), n.normalized(2), n.size() > 3 ? n.normalized(3) : 1};
}

}  // namespace

void begin(Context& gl, GLenum mode) {
  State& state = gl.state();
  if (mode > GL_POLYGON) {
    // If the capturing driver had the mode, the glEnd to come is no error of the program's.
    state.inside_begin = gl.device().replaying_capture() && is_unclaimed(gl, mode);
    return gl.error(GL_INVALID_ENUM);
  }
  state.inside_begin = true;
  state.pipeline.assembler.begin(mode);
  state.drawing = prepare_primitives(gl);
}

void end(Context& gl) {
  State& state = gl.state();
  if (!std::exchange(state.inside_begin, false)) return gl.error(GL_INVALID_OPERATION);
  if (still_drawing(gl)) state.pipeline.assembler.end();
  state.drawing = false;
}

void vertex(Context& gl, const Numbers& position) {
  VertexAttributes& current = gl.state().current;
  current[kPosition] = coordinates_from(position);
  emit_vertex(gl, current);
}

void normal(Context& gl, const Numbers& normal) {
  gl.state().current[kNormal] = normalized_from(normal);
}

void color(Context& gl, const Numbers& color) {
  gl.state().current[kColor] = normalized_from(color);
  track_current_color(gl.state());
}

void secondary_color(Context& gl, const Numbers& color) {
  gl.state().current[kSecondaryColor] = normalized_from(color);
}

void fog_coord(Context& gl, const Numbers& coordinate) {
  gl.state().current[kFogCoord].x = coordinate.real();
}

void tex_coord(Context& gl, const Numbers& coordinates) {
  gl.state().current[kTexCoord0] = coordinates_from(coordinates);
}

void multi_tex_coord(Context& gl, GLenum unit, const Numbers& coordinates) {
  if (!check_texture_unit(gl, unit)) return;
  gl.state().current[kTexCoord0 + (unit - GL_TEXTURE0)] = coordinates_from(coordinates);
}

void edge_flag(Context& gl, const Numbers& flag) {
  gl.state().current[kEdgeFlag].x = flag.number() != 0 ? 1 : 0;
}

void color_index(Context& gl, const Numbers& index) {
  gl.state().current[kColorIndex].x = index.real();
}

void rect(Context& gl, float x1, float y1, float x2, float y2) {
  VertexAttributes attributes = gl.state().current;
  draw_vertices(gl, GL_POLYGON, [&] {
    for (const auto& [x, y] : {std::pair(x1, y1), {x2, y1}, {x2, y2}, {x1, y2}}) {
      attributes[kPosition] = {x, y, 0, 1};
      gl.state().pipeline.add(attributes);
    }
  });
}

void rect_between(Context& gl, const Numbers& first, const Numbers& second) {
  rect(gl, first.real(0), first.real(1), second.real(0), second.real(1));
}

}  // namespace api
}  // namespace texsim::gl
