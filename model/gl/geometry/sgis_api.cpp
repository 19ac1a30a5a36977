#include "texsim/gl/geometry/sgis_api.hpp"

#include "texsim/gl/state/state.hpp"

namespace texsim::gl::api {
namespace {

// A unit that does not exist becomes a value that the ARB function rejects.
GLenum arb_unit(GLenum unit) {
  const GLenum number = unit - GL_TEXTURE0_SGIS;
  return number < kMaxTextureUnits ? GL_TEXTURE0 + number : GL_NONE;
}

}  // namespace

void select_texture(Context& gl, GLenum unit) { gl.call("glActiveTexture", {arb_unit(unit)}); }

void select_coordinate_set(Context& gl, GLenum unit) {
  gl.call("glClientActiveTexture", {arb_unit(unit)});
}

void unit_tex_coord(Context& gl, GLenum unit, const Numbers& coordinates) {
  static const Function& kMultiTexCoord = *find_function("glMultiTexCoord4f");
  const Vec4 all = coordinates_from(coordinates);
  const Value arguments[] = {arb_unit(unit), all.x, all.y, all.z, all.w};
  gl.call(kMultiTexCoord, arguments);
}

void unit_tex_coord_pointer(Context& gl, GLenum unit, GLint size, GLenum type, GLsizei stride,
                            Memory pointer) {
  if (arb_unit(unit) == GL_NONE) return gl.error(GL_INVALID_ENUM);
  const GLenum selected = GL_TEXTURE0 + gl.state().client.active_unit;
  select_coordinate_set(gl, unit);
  gl.call("glTexCoordPointer", {size, type, stride, pointer});
  gl.call("glClientActiveTexture", {selected});
}

}  // namespace texsim::gl::api
