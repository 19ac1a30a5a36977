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

const Palette& palette_in_force(const Context& gl, const TextureObject& object) {
  const TextureState& state = texture_state(gl);
  return state.shared_palette_enabled ? state.shared_palette : object.palette();
}

uint32_t max_anisotropy(const Context& gl) { return gl.device().config().filter.max_anisotropy; }

}  // namespace texsim::gl
