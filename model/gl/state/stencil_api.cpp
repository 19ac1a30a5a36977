#include "texsim/gl/state/stencil_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

using Faces = std::span<StencilFace>;

// None after an error.
Faces named_faces(Context& gl, GLenum face) {
  if (!gl.check(is_face(face), GL_INVALID_ENUM)) return {};
  return Faces(gl.state().stencil.faces)
      .subspan(face == GL_BACK ? kBack : kFront, face == GL_FRONT_AND_BACK ? 2 : 1);
}

Faces active_faces(Context& gl) {
  StencilGroup& stencil = gl.state().stencil;
  return stencil.active_face == kTwoSideBack ? Faces(stencil.faces).last(1)
                                             : Faces(stencil.faces).first(2);
}

void set_function(Context& gl, Faces faces, GLenum function, GLint reference, GLint mask) {
  if (faces.empty() || !check_comparison(gl, function)) return;
  for (StencilFace& face : faces) {
    face.function = function;
    face.reference = std::clamp<GLint>(reference, 0, datapath::kStencilMask);
    face.value_mask = mask;
  }
}

void set_operations(Context& gl, Faces faces, GLenum on_fail, GLenum on_depth_fail,
                    GLenum on_pass) {
  if (faces.empty() || !check_all(gl, {on_fail, on_depth_fail, on_pass}, kStencilOps)) return;
  for (StencilFace& face : faces) {
    face.on_fail = on_fail;
    face.on_depth_fail = on_depth_fail;
    face.on_pass = on_pass;
  }
}

void set_write_mask(Faces faces, GLint mask) {
  for (StencilFace& face : faces) face.write_mask = mask;
}

void note_unclaimed(Context& gl, const std::string& function) {
  if (!gl.device().replaying_capture())
    gl.unsupported(function + " is OpenGL 2.0 (carried out all the same)");
}

}  // namespace

std::optional<double> stencil_value(const Attributes& state, GLenum name) {
  const auto of_face = [](const StencilFace& face, size_t field) {
    return std::array<int64_t, 7>{face.function,   face.reference, face.value_mask,
                                  face.write_mask, face.on_fail,   face.on_depth_fail,
                                  face.on_pass}[field];
  };
  constexpr GLenum kActive[] = {GL_STENCIL_FUNC,           GL_STENCIL_REF,
                                GL_STENCIL_VALUE_MASK,     GL_STENCIL_WRITEMASK,
                                GL_STENCIL_FAIL,           GL_STENCIL_PASS_DEPTH_FAIL,
                                GL_STENCIL_PASS_DEPTH_PASS};
  constexpr GLenum kBackFace[] = {GL_STENCIL_BACK_FUNC,           GL_STENCIL_BACK_REF,
                                  GL_STENCIL_BACK_VALUE_MASK,     GL_STENCIL_BACK_WRITEMASK,
                                  GL_STENCIL_BACK_FAIL,           GL_STENCIL_BACK_PASS_DEPTH_FAIL,
                                  GL_STENCIL_BACK_PASS_DEPTH_PASS};
  const StencilGroup& stencil = state.stencil;
  if (one_of(name, kActive))
    return of_face(stencil.faces[stencil.active_face], index_of(name, kActive));
  if (one_of(name, kBackFace)) return of_face(stencil.faces[kBack], index_of(name, kBackFace));
  if (name != GL_ACTIVE_STENCIL_FACE_EXT) return std::nullopt;
  return stencil.active_face == kTwoSideBack ? GL_BACK : GL_FRONT;
}

namespace api {

void stencil_func(Context& gl, GLenum function, GLint reference, GLint mask) {
  set_function(gl, active_faces(gl), function, reference, mask);
}

void stencil_op(Context& gl, GLenum on_fail, GLenum on_depth_fail, GLenum on_pass) {
  set_operations(gl, active_faces(gl), on_fail, on_depth_fail, on_pass);
}

void stencil_mask(Context& gl, GLint mask) { set_write_mask(active_faces(gl), mask); }

void active_stencil_face(Context& gl, GLenum face) {
  if (!gl.check(face == GL_FRONT || face == GL_BACK, GL_INVALID_ENUM)) return;
  gl.state().stencil.active_face = face == GL_BACK ? kTwoSideBack : unsigned{kFront};
}

void stencil_func_both(Context& gl, GLenum front, GLenum back, GLint reference, GLint mask) {
  if (!check_comparison(gl, front) || !check_comparison(gl, back)) return;
  set_function(gl, named_faces(gl, GL_FRONT), front, reference, mask);
  set_function(gl, named_faces(gl, GL_BACK), back, reference, mask);
}

void stencil_op_of_face(Context& gl, GLenum face, GLenum on_fail, GLenum on_depth_fail,
                        GLenum on_pass) {
  set_operations(gl, named_faces(gl, face), on_fail, on_depth_fail, on_pass);
}

void stencil_func_separate(Context& gl, GLenum face, GLenum function, GLint reference, GLint mask) {
  note_unclaimed(gl, "glStencilFuncSeparate");
  set_function(gl, named_faces(gl, face), function, reference, mask);
}

void stencil_op_separate(Context& gl, GLenum face, GLenum on_fail, GLenum on_depth_fail,
                         GLenum on_pass) {
  note_unclaimed(gl, "glStencilOpSeparate");
  stencil_op_of_face(gl, face, on_fail, on_depth_fail, on_pass);
}

void stencil_mask_separate(Context& gl, GLenum face, GLint mask) {
  note_unclaimed(gl, "glStencilMaskSeparate");
  set_write_mask(named_faces(gl, face), mask);
}

}  // namespace api
}  // namespace texsim::gl
