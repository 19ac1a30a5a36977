#include <glm/geometric.hpp>

#include "texsim/gl/geometry/vertex_api.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

RasterPosition::Floats to_floats(const Vec4& v) { return {v.x, v.y, v.z, v.w}; }
Vec4 to_vector(const RasterPosition::Floats& f) { return {f[0], f[1], f[2], f[3]}; }

Vertex as_vertex(const RasterPosition& raster) {
  Vertex vertex;
  vertex.clip.w = raster.window[3];
  vertex.window.x = raster.window[0];
  vertex.window.y = raster.window[1];
  vertex.window.z = raster.window[2];
  vertex.window.colour = to_rgba8(to_vector(raster.color));
  vertex.window.secondary = to_rgba8(to_vector(raster.secondary_color));
  vertex.window.fog = raster.distance;
  vertex.window.texture = raster.tex_coord;
  return vertex;
}

void select_raster(State& state) {
  if (state.feedback.mode == GL_SELECT) state.feedback.report_vertex(as_vertex(state.raster), {});
}

}  // namespace

void Context::raster_vertex(packet::Vertex& vertex, packet::VertexFormat& format) const {
  vertex = as_vertex(state_->raster).window;
  state_->pipeline.transform.configure(state_->texture_coordinates, false);
  format = state_->pipeline.transform.format();
  for (unsigned unit = 0; unit < kMaxTextureUnits; ++unit) {
    if (format.has(packet::VertexFormat::texture_st(unit))) {
      format.bits |= packet::VertexFormat::texture_q(unit);
    }
  }
}

bool Context::report_raster(GLenum token) {
  Feedback& feedback = state_->feedback;
  const RasterPosition& raster = state_->raster;
  if (feedback.mode == GL_FEEDBACK && raster.valid) {
    feedback.report_number(token);
    feedback.report_vertex(as_vertex(raster), to_vector(raster.color));
  }
  return feedback.mode != GL_RENDER;
}

void api::raster_pos(Context& gl, const Numbers& position) {
  State& state = gl.state();
  state.current[kPosition] = coordinates_from(position);
  Vertex vertex;
  state.pipeline.transform.configure(0, true);
  state.pipeline.transform.process(state.current, vertex);

  RasterPosition& raster = state.raster;
  raster.valid = vertex.outside == 0;
  if (!raster.valid) return;
  const packet::Vertex& window = vertex.window;
  raster.window = {window.x, window.y, window.z, vertex.clip.w};
  raster.distance = state.fog.source == GL_FOG_COORD ? window.fog : glm::length(Vec3(vertex.eye));
  raster.color = to_floats(vertex.color[kFront]);
  raster.secondary_color = to_floats(vertex.secondary[kFront]);
  raster.tex_coord = window.texture;
  select_raster(state);
}

void api::window_pos(Context& gl, const Numbers& position) {
  State& state = gl.state();
  const Vec4 at = coordinates_from(position);
  const auto [near, far] = state.viewport.depth_range;

  RasterPosition& raster = state.raster;
  raster.valid = true;
  raster.window = {at.x, at.y, static_cast<float>(near + bounded(at.z, 0.0F, 1.0F) * (far - near)),
                   1};
  raster.distance = state.fog.source == GL_FOG_COORD ? state.current[kFogCoord].x : 0;
  raster.color = to_floats(bounded(state.current[kColor], 0, 1));
  raster.secondary_color = to_floats(bounded(state.current[kSecondaryColor], 0, 1));
  for (unsigned unit = 0; unit < kMaxTextureUnits; ++unit) {
    raster.tex_coord[unit] = to_floats(state.current[kTexCoord0 + unit]);
  }
  select_raster(state);
}

}  // namespace texsim::gl
