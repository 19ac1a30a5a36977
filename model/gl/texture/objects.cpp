#include <algorithm>
#include <vector>

#include "texsim/gl/context.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/pixel/clamp.hpp"
#include "texsim/gl/texture/object_api.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl::api {

void gen_textures(Context& gl, GLsizei count, Results names) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  TextureNames& table = *texture_state(gl).names;
  for (size_t i = 0; i < std::min<size_t>(count, names.capacity()); ++i) {
    do {
      ++table.last_generated;
    } while (table.last_generated == 0 || table.objects.contains(table.last_generated));
    names.put(table.last_generated);
  }
}

void delete_textures(Context& gl, GLsizei count, Numbers names) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  TextureState& state = texture_state(gl);
  for (GLsizei i = 0; i < count; ++i) {
    const TextureRef object = state.names->find(names.name(i));
    if (!object) continue;
    const TargetId target = object->target().id;
    for (TextureUnit& unit : state.units) {
      if (unit.bound[target] == object) unit.bound[target] = state.defaults[target];
    }
    framebuffer_state(gl).detach(object.get());
    state.names->objects.erase(object->name());
  }
}

bool is_texture(Context& gl, GLuint name) {
  return texture_state(gl).names->objects.contains(name);
}

void bind_texture(Context& gl, GLenum target, GLuint name) {
  const Target* row = find_target(gl, target);
  if (row == nullptr) return gl.error(GL_INVALID_ENUM);
  TextureState& state = texture_state(gl);
  TextureRef& object = name == 0 ? state.defaults[row->id] : state.names->objects[name];
  if (!object) object = std::make_shared<TextureObject>(texture_store(gl), *row, name);
  if (gl.check(&object->target() == row, GL_INVALID_OPERATION))
    active_unit(gl).bound[row->id] = object;
}

void prioritize_textures(Context& gl, GLsizei count, Numbers names, Numbers priorities) {
  if (count < 0) return gl.error(GL_INVALID_VALUE);
  for (GLsizei i = 0; i < count; ++i) {
    if (const TextureRef object = texture_state(gl).names->find(names.name(i))) {
      TextureParameters parameters = object->parameters();
      parameters.priority = clamped_unit(priorities.real(i));
      object->set_parameters(parameters);
    }
  }
}

bool are_textures_resident(Context& gl, GLsizei count, Numbers names, Results residences) {
  if (!gl.check(count >= 0, GL_INVALID_VALUE)) return false;
  std::vector<bool> resident;
  for (GLsizei i = 0; i < count; ++i) {
    const TextureRef object = texture_state(gl).names->find(names.name(i));
    if (!gl.check(object != nullptr, GL_INVALID_VALUE)) return false;
    resident.push_back(object->storage().resident());
  }
  // GL leaves the array alone when the answer is yes.
  if (std::find(resident.begin(), resident.end(), false) == resident.end()) return true;
  for (const bool each : resident) residences.put(each ? 1 : 0);
  return false;
}

}  // namespace texsim::gl::api
