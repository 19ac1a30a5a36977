#include "texsim/gl/geometry/matrix_api.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

std::vector<Matrix>& current_stack(Context& gl) {
  Matrices& matrices = gl.state().matrices;
  switch (gl.state().transform.matrix_mode) {
    case GL_MODELVIEW: return matrices.modelview.levels;
    case GL_PROJECTION: return matrices.projection.levels;
    case GL_COLOR: return matrices.color.levels;
    default: return matrices.texture[gl.active_texture()].levels;
  }
}

Matrix& current(Context& gl) { return current_stack(gl).back(); }

Matrix matrix_from(const Numbers& columns) {
  Matrix matrix;
  for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = columns.real(i);
  return matrix;
}

Vec4 plane_in_eye_space(Context& gl, const Numbers& equation) {
  return glm::dvec4(vec4_from(equation)) *
         glm::inverse(glm::dmat4(gl.state().matrices.modelview.top()));
}

Vec4* find_clip_plane(Context& gl, GLenum plane) {
  if (!gl.check(plane - GL_CLIP_PLANE0 < kMaxClipPlanes, GL_INVALID_ENUM)) return nullptr;
  return &gl.state().transform.clip_plane[plane - GL_CLIP_PLANE0];
}

TexGen* find_tex_gen(Context& gl, GLenum coordinate) {
  if (!gl.check(coordinate >= GL_S && coordinate <= GL_Q, GL_INVALID_ENUM)) return nullptr;
  return &gl.state().texture.unit[gl.active_texture()].coordinate[coordinate - GL_S];
}

bool can_generate(const Context& gl, GLenum coordinate, GLenum mode) {
  if (mode == GL_SPHERE_MAP) return coordinate <= GL_T;
  if (one_of(mode, {GL_REFLECTION_MAP, GL_NORMAL_MAP})) return coordinate <= GL_R && gl.extended();
  return one_of(mode, {GL_OBJECT_LINEAR, GL_EYE_LINEAR});
}

}  // namespace

void matrix_mode(Context& gl, GLenum mode) {
  const bool valid = one_of(mode, {GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE}) ||
                     (mode == GL_COLOR && gl.has(config::GlLevel::k1_2));
  if (gl.check(valid, GL_INVALID_ENUM)) gl.state().transform.matrix_mode = mode;
}

void push_matrix(Context& gl) {
  std::vector<Matrix>& stack = current_stack(gl);
  if (gl.check(stack.size() < kMaxMatrixDepth, GL_STACK_OVERFLOW)) stack.push_back(stack.back());
}

void pop_matrix(Context& gl) {
  std::vector<Matrix>& stack = current_stack(gl);
  if (gl.check(stack.size() > 1, GL_STACK_UNDERFLOW)) stack.pop_back();
}

void load_identity(Context& gl) { current(gl) = Matrix(1); }

void load_matrix(Context& gl, const Numbers& columns) { current(gl) = matrix_from(columns); }

void load_transpose_matrix(Context& gl, const Numbers& rows) {
  current(gl) = glm::transpose(matrix_from(rows));
}

void mult_matrix(Context& gl, const Numbers& columns) { current(gl) *= matrix_from(columns); }

void mult_transpose_matrix(Context& gl, const Numbers& rows) {
  current(gl) *= glm::transpose(matrix_from(rows));
}

void translate(Context& gl, float x, float y, float z) {
  current(gl) = glm::translate(current(gl), Vec3(x, y, z));
}

void scale(Context& gl, float x, float y, float z) {
  current(gl) = glm::scale(current(gl), Vec3(x, y, z));
}

void rotate(Context& gl, double degrees, double x, double y, double z) {
  const glm::dvec3 axis(x, y, z);
  if (glm::length(axis) == 0) return;
  // Drivers round the radians to single precision, which shows when a program passes rand().
  const double radians = static_cast<float>(glm::radians(degrees));
  current(gl) *= Matrix(glm::rotate(glm::dmat4(1), radians, axis));
}

void frustum(Context& gl, double left, double right, double bottom, double top, double near,
             double far) {
  if (near <= 0 || far <= 0 || left == right || bottom == top || near == far) {
    return gl.error(GL_INVALID_VALUE);
  }
  current(gl) *= Matrix(glm::frustum(left, right, bottom, top, near, far));
}

void ortho(Context& gl, double left, double right, double bottom, double top, double near,
           double far) {
  if (left == right || bottom == top || near == far) return gl.error(GL_INVALID_VALUE);
  current(gl) *= Matrix(glm::ortho(left, right, bottom, top, near, far));
}

void viewport(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height) {
  if (width < 0 || height < 0) return gl.error(GL_INVALID_VALUE);
  gl.state().viewport.box = {x, y, std::min(width, kMaxViewportSize),
                             std::min(height, kMaxViewportSize)};
}

void depth_range(Context& gl, double near, double far) {
  gl.state().viewport.depth_range[0] = bounded(near, 0.0, 1.0);
  gl.state().viewport.depth_range[1] = bounded(far, 0.0, 1.0);
}

void clip_plane(Context& gl, GLenum plane, const Numbers& equation) {
  if (Vec4* stored = find_clip_plane(gl, plane)) *stored = plane_in_eye_space(gl, equation);
}

void get_clip_plane(Context& gl, GLenum plane, Results equation) {
  if (const Vec4* stored = find_clip_plane(gl, plane)) equation.put_all(floats(*stored));
}

void active_texture(Context& gl, GLenum unit) {
  if (check_texture_unit(gl, unit)) gl.state().texture.active_unit = unit - GL_TEXTURE0;
}

void tex_gen(Context& gl, GLenum coordinate, GLenum name, const Numbers& values) {
  TexGen* generator = find_tex_gen(gl, coordinate);
  if (generator == nullptr) return;
  if (name == GL_TEXTURE_GEN_MODE && can_generate(gl, coordinate, values.enumerant())) {
    generator->mode = values.enumerant();
  } else if (name == GL_OBJECT_PLANE && values.is_array()) {
    generator->object_plane = vec4_from(values);
  } else if (name == GL_EYE_PLANE && values.is_array()) {
    generator->eye_plane = plane_in_eye_space(gl, values);
  } else {
    gl.error(GL_INVALID_ENUM);
  }
}

void get_tex_gen(Context& gl, GLenum coordinate, GLenum name, Results values) {
  const TexGen* generator = find_tex_gen(gl, coordinate);
  if (generator == nullptr) return;
  switch (name) {
    case GL_TEXTURE_GEN_MODE: return values.put(generator->mode);
    case GL_OBJECT_PLANE: return values.put_all(floats(generator->object_plane));
    case GL_EYE_PLANE: return values.put_all(floats(generator->eye_plane));
    default: return gl.error(GL_INVALID_ENUM);
  }
}

}  // namespace texsim::gl::api
