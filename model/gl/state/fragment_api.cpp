#include "texsim/gl/state/fragment_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {

void scissor(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height) {
  if (gl.check(width >= 0 && height >= 0, GL_INVALID_VALUE))
    gl.state().scissor = {x, y, width, height};
}

void alpha_func(Context& gl, GLenum function, float reference) {
  if (!check_comparison(gl, function)) return;
  gl.state().color.alpha_function = function;
  gl.state().color.alpha_reference = bounded(reference, 0.0F, 1.0F);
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
