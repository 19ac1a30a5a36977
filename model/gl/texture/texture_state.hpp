#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <unordered_map>

#include "texsim/gl/texture/environment.hpp"
#include "texsim/gl/texture/texture_object.hpp"

namespace texsim::gl {

inline constexpr float kMaxLodBias = 16;

using TextureRef = std::shared_ptr<TextureObject>;

// The named textures of a share group. A name becomes a texture when it is first bound.
struct TextureNames {
  std::unordered_map<GLuint, TextureRef> objects;
  GLuint last_generated = 0;

  TextureRef find(GLuint name) const {
    const auto found = objects.find(name);
    return found != objects.end() ? found->second : nullptr;
  }
};

struct TextureUnit {
  std::array<TextureRef, kTargetCount> bound;
  std::array<bool, kTargetCount> enabled = {};
  Environment environment;
  bool coord_replace = false;
};

struct TextureState {
  std::shared_ptr<TextureNames> names = std::make_shared<TextureNames>();
  std::array<TextureRef, kTargetCount> defaults;
  std::array<ImageTable, kTargetCount> proxies;
  std::array<TextureUnit, kMaxTextureUnits> units;
  std::array<Palette, kTargetCount> proxy_palettes;
  Palette shared_palette;
  bool shared_palette_enabled = false;

  explicit TextureState(driver::TextureStore& store);
};

TextureState& texture_state(const Context& gl);
driver::TextureStore& texture_store(const Context& gl);
TextureUnit& active_unit(const Context& gl);
TextureObject& bound_texture(const Context& gl, const Target& target);
// The one that the texture's indices are looked up in.
const Palette& palette_in_force(const Context& gl, const TextureObject& object);
uint32_t max_anisotropy(const Context& gl);

}  // namespace texsim::gl
