#include "texsim/gl/state/fragment_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

bool check_comparison(Context& gl, GLenum function) {
  return gl.check(function >= GL_NEVER && function <= GL_ALWAYS, GL_INVALID_ENUM);
}

bool check_all(Context& gl, std::initializer_list<GLenum> values, std::span<const GLenum> choices) {
  const auto valid = [&](GLenum value) { return one_of(value, choices); };
  return gl.check(std::all_of(values.begin(), values.end(), valid), GL_INVALID_ENUM);
}

}  // namespace

void scissor(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height) {
  if (gl.check(width >= 0 && height >= 0, GL_INVALID_VALUE))
    gl.state().scissor = {x, y, width, height};
}

void alpha_func(Context& gl, GLenum function, float reference) {
  if (!check_comparison(gl, function)) return;
  gl.state().color.alpha_function = function;
  gl.state().color.alpha_reference = bounded(reference, 0.0F, 1.0F);
}

void stencil_func(Context& gl, GLenum function, GLint reference, GLint mask) {
  if (!check_comparison(gl, function)) return;
  StencilGroup& stencil = gl.state().stencil;
  stencil.function = function;
  stencil.reference = std::clamp<GLint>(reference, 0, datapath::kStencilMask);
  stencil.value_mask = mask;
}

void stencil_op(Context& gl, GLenum on_fail, GLenum on_depth_fail, GLenum on_pass) {
  if (!check_all(gl, {on_fail, on_depth_fail, on_pass}, kStencilOps)) return;
  StencilGroup& stencil = gl.state().stencil;
  stencil.on_fail = on_fail;
  stencil.on_depth_fail = on_depth_fail;
  stencil.on_pass = on_pass;
}

void depth_func(Context& gl, GLenum function) {
  if (check_comparison(gl, function)) gl.state().depth.function = function;
}

void blend_func(Context& gl, GLenum source, GLenum destination) {
  blend_func_separate(gl, source, destination, source, destination);
}

void blend_func_separate(Context& gl, GLenum source_rgb, GLenum destination_rgb,
                         GLenum source_alpha, GLenum destination_alpha) {
  if (one_of(GL_SRC_ALPHA_SATURATE, {destination_rgb, destination_alpha})) {
    // Later versions allow it here.
    if (gl.device().replaying_capture()) gl.unsupported("GL_SRC_ALPHA_SATURATE as a destination");
    return gl.error(GL_INVALID_ENUM);
  }
  if (!check_all(gl, {source_rgb, destination_rgb, source_alpha, destination_alpha}, kBlendFactors))
    return;
  ColorGroup& color = gl.state().color;
  color.blend_rgb = {color.blend_rgb.equation, source_rgb, destination_rgb};
  color.blend_alpha = {color.blend_alpha.equation, source_alpha, destination_alpha};
}

void blend_equation(Context& gl, GLenum equation) {
  blend_equation_separate(gl, equation, equation);
}

void blend_equation_separate(Context& gl, GLenum rgb, GLenum alpha) {
  if (!check_all(gl, {rgb, alpha}, kBlendEquations)) return;
  gl.state().color.blend_rgb.equation = rgb;
  gl.state().color.blend_alpha.equation = alpha;
}

void blend_color(Context& gl, const Numbers& color) {
  gl.state().color.blend_color = bounded(color_from(color), 0, 1);
}

void logic_op(Context& gl, GLenum operation) {
  if (operation < GL_CLEAR || operation > GL_SET) return gl.error(GL_INVALID_ENUM);
  gl.state().color.logic_op = operation;
}

}  // namespace texsim::gl::api
