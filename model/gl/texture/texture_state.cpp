#include "texsim/gl/texture/texture_state.hpp"

#include "texsim/driver/driver.hpp"
#include "texsim/gl/context.hpp"

namespace texsim::gl {

TextureState::TextureState(driver::TextureStore& store) {
  for (const Target& target : texture_targets())
    defaults[target.id] = std::make_shared<TextureObject>(store, target, 0);
  for (TextureUnit& unit : units) unit.bound = defaults;
}

driver::TextureStore& texture_store(const Context& gl) { return gl.device().driver().textures(); }

TextureUnit& active_unit(const Context& gl) { return texture_state(gl).units[gl.active_texture()]; }

TextureObject& bound_texture(const Context& gl, const Target& target) {
  return *active_unit(gl).bound[target.id];
}

}  // namespace texsim::gl
