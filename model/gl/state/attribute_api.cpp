#include "texsim/gl/state/attribute_api.hpp"

#include "texsim/gl/claims.hpp"
#include "texsim/gl/geometry/lighting.hpp"
#include "texsim/gl/state/capabilities.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

// `count` capabilities with consecutive names, and the group that saves them besides GL_ENABLE_BIT.
struct CapabilityRow {
  GLenum name;
  Capability first;
  GLbitfield group;
  unsigned count = 1;
};

constexpr CapabilityRow kCapabilities[] = {
    {GL_ALPHA_TEST, kAlphaTest, GL_COLOR_BUFFER_BIT},
    {GL_BLEND, kBlend, GL_COLOR_BUFFER_BIT},
    {GL_DITHER, kDither, GL_COLOR_BUFFER_BIT},
    {GL_COLOR_LOGIC_OP, kColorLogicOp, GL_COLOR_BUFFER_BIT},
    {GL_INDEX_LOGIC_OP, kIndexLogicOp, GL_COLOR_BUFFER_BIT},
    {GL_DEPTH_TEST, kDepthTest, GL_DEPTH_BUFFER_BIT},
    {GL_STENCIL_TEST, kStencilTest, GL_STENCIL_BUFFER_BIT},
    {GL_STENCIL_TEST_TWO_SIDE_EXT, kStencilTwoSide, GL_STENCIL_BUFFER_BIT},
    {GL_SCISSOR_TEST, kScissorTest, GL_SCISSOR_BIT},
    {GL_FOG, kFog, GL_FOG_BIT},
    {GL_COLOR_SUM, kColorSum, GL_FOG_BIT},
    {GL_LIGHTING, kLighting, GL_LIGHTING_BIT},
    {GL_COLOR_MATERIAL, kColorMaterial, GL_LIGHTING_BIT},
    {GL_LIGHT0, kLight0, GL_LIGHTING_BIT, kMaxLights},
    {GL_NORMALIZE, kNormalize, GL_TRANSFORM_BIT},
    {GL_RESCALE_NORMAL, kRescaleNormal, GL_TRANSFORM_BIT},
    {GL_CLIP_PLANE0, kClipPlane0, GL_TRANSFORM_BIT, kMaxClipPlanes},
    {GL_POINT_SMOOTH, kPointSmooth, GL_POINT_BIT},
    {GL_POINT_SPRITE, kPointSprite, GL_POINT_BIT},
    {GL_LINE_SMOOTH, kLineSmooth, GL_LINE_BIT},
    {GL_LINE_STIPPLE, kLineStipple, GL_LINE_BIT},
    {GL_CULL_FACE, kCullFace, GL_POLYGON_BIT},
    {GL_POLYGON_SMOOTH, kPolygonSmooth, GL_POLYGON_BIT},
    {GL_POLYGON_STIPPLE, kPolygonStipple, GL_POLYGON_BIT},
    {GL_POLYGON_OFFSET_POINT, kOffsetPoint, GL_POLYGON_BIT},
    {GL_POLYGON_OFFSET_LINE, kOffsetLine, GL_POLYGON_BIT},
    {GL_POLYGON_OFFSET_FILL, kOffsetFill, GL_POLYGON_BIT},
    {GL_MULTISAMPLE, kMultisample, GL_MULTISAMPLE_BIT},
    {GL_SAMPLE_ALPHA_TO_COVERAGE, kSampleAlphaToCoverage, GL_MULTISAMPLE_BIT},
    {GL_SAMPLE_ALPHA_TO_ONE, kSampleAlphaToOne, GL_MULTISAMPLE_BIT},
    {GL_SAMPLE_COVERAGE, kSampleCoverage, GL_MULTISAMPLE_BIT},
    {GL_AUTO_NORMAL, kAutoNormal, GL_EVAL_BIT},
    {GL_MAP1_COLOR_4, kMap1, GL_EVAL_BIT, kMapKinds},
    {GL_MAP2_COLOR_4, kMap2, GL_EVAL_BIT, kMapKinds},
    {GL_TEXTURE_GEN_S, kTexGen0, GL_TEXTURE_BIT, 4}};

bool* find_switch(State& state, GLenum name) {
  for (const CapabilityRow& row : kCapabilities) {
    if (name - row.name >= row.count) continue;
    const unsigned unit_offset = row.first == kTexGen0 ? row.count * state.texture.active_unit : 0;
    return &state.enabled[row.first + unit_offset + (name - row.name)];
  }
  if (const auto shader = shader_switch(name)) return &state.enabled[kShader0 + *shader];
  ClientArray* array = state.client.find_array(name);
  return array != nullptr ? &array->enabled : nullptr;
}

void set_enabled(Context& gl, GLenum name, bool enabled) {
  if (bool* found = find_switch(gl.state(), name)) {
    *found = enabled;
    return track_current_color(gl.state());
  }
  gl.check(gl.images().set_enabled(name, enabled), GL_INVALID_ENUM);
}

void restore_capabilities(Attributes& state, const Attributes& saved, GLbitfield mask) {
  for (const CapabilityRow& row : kCapabilities) {
    if ((mask & (row.group | GL_ENABLE_BIT)) == 0) continue;
    const unsigned count = row.count * (row.first == kTexGen0 ? kMaxTextureUnits : 1);
    std::copy_n(&saved.enabled[row.first], count, &state.enabled[row.first]);
  }
  if ((mask & GL_ENABLE_BIT) != 0) {
    std::copy_n(&saved.enabled[kShader0], kMaxShaderSwitches, &state.enabled[kShader0]);
  }
}

void restore_groups(Attributes& state, const Attributes& saved, GLbitfield mask) {
  const auto restore = [&](GLbitfield group, auto member) {
    if ((mask & group) != 0) state.*member = saved.*member;
  };
  restore(GL_CURRENT_BIT, &Attributes::current);
  restore(GL_CURRENT_BIT, &Attributes::raster);
  restore(GL_LIGHTING_BIT, &Attributes::lighting);
  restore(GL_TRANSFORM_BIT, &Attributes::transform);
  restore(GL_VIEWPORT_BIT, &Attributes::viewport);
  restore(GL_TEXTURE_BIT, &Attributes::texture);
  restore(GL_POINT_BIT, &Attributes::point);
  restore(GL_LINE_BIT, &Attributes::line);
  restore(GL_POLYGON_BIT, &Attributes::polygon);
  restore(GL_FOG_BIT, &Attributes::fog);
  restore(GL_COLOR_BUFFER_BIT, &Attributes::color);
  restore(GL_DEPTH_BUFFER_BIT, &Attributes::depth);
  restore(GL_STENCIL_BUFFER_BIT, &Attributes::stencil);
  restore(GL_MULTISAMPLE_BIT, &Attributes::multisample);
  restore(GL_EVAL_BIT, &Attributes::evaluator);
  restore(GL_SCISSOR_BIT, &Attributes::scissor);
  restore(GL_ACCUM_BUFFER_BIT, &Attributes::accum_clear);
  restore(GL_HINT_BIT, &Attributes::hints);
  restore(GL_LIST_BIT, &Attributes::list_base);
  restore(GL_PIXEL_MODE_BIT, &Attributes::read_buffer);
}

// A buffer that was deleted while its binding was saved is not bound again.
std::shared_ptr<Buffer> if_alive(const State& state, const std::shared_ptr<Buffer>& buffer) {
  return buffer && state.shared->buffers.find(buffer->name) == buffer.get() ? buffer : nullptr;
}

}  // namespace

std::optional<bool> capability_state(Context& gl, GLenum name) {
  const bool* found = find_switch(gl.state(), name);
  return found != nullptr ? *found : gl.images().is_enabled(name);
}

namespace api {

void enable(Context& gl, GLenum capability) { set_enabled(gl, capability, true); }

void disable(Context& gl, GLenum capability) { set_enabled(gl, capability, false); }

bool is_enabled(Context& gl, GLenum capability) {
  const std::optional<bool> enabled = capability_state(gl, capability);
  gl.check(enabled.has_value(), GL_INVALID_ENUM);
  return enabled.value_or(false);
}

void push_attrib(Context& gl, GLbitfield mask) {
  State& state = gl.state();
  if (state.attribute_stack.size() == kMaxAttributeDepth) return gl.error(GL_STACK_OVERFLOW);
  const Attributes& attributes = state;
  state.attribute_stack.push_back({mask, attributes, gl.images().push_attributes(mask)});
}

void pop_attrib(Context& gl) {
  State& state = gl.state();
  if (state.attribute_stack.empty()) return gl.error(GL_STACK_UNDERFLOW);
  const SavedAttributes& saved = state.attribute_stack.back();
  restore_capabilities(state, saved.attributes, saved.mask);
  restore_groups(state, saved.attributes, saved.mask);
  track_current_color(state);
  if (saved.restore_images) saved.restore_images();
  state.attribute_stack.pop_back();
}

void push_client_attrib(Context& gl, GLbitfield mask) {
  State& state = gl.state();
  if (state.client_stack.size() == kMaxAttributeDepth) return gl.error(GL_STACK_OVERFLOW);
  state.client_stack.push_back({mask, state.client, state.pack_buffer, state.unpack_buffer,
                                gl.images().push_client_attributes(mask)});
}

void pop_client_attrib(Context& gl) {
  State& state = gl.state();
  if (state.client_stack.empty()) return gl.error(GL_STACK_UNDERFLOW);
  const SavedClientState& saved = state.client_stack.back();
  if ((saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) {
    *state.array_objects.obtain(state.client.array_object) = state.client.arrays;
    state.client = saved.client;
    state.client.array_buffer = if_alive(state, saved.client.array_buffer);
    state.client.arrays.element_buffer = if_alive(state, saved.client.arrays.element_buffer);
  }
  if ((saved.mask & GL_CLIENT_PIXEL_STORE_BIT) != 0) {
    state.pack_buffer = if_alive(state, saved.pack_buffer);
    state.unpack_buffer = if_alive(state, saved.unpack_buffer);
  }
  if (saved.restore_images) saved.restore_images();
  state.client_stack.pop_back();
}

}  // namespace api
}  // namespace texsim::gl
