#include "texsim/gl/image_module.hpp"

#include <vector>

#include "texsim/gl/context.hpp"
#include "texsim/gl/extensions.hpp"
#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"
#include "texsim/gl/texture/stages.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {
namespace {

struct SizeLimit {
  GLenum name;
  TargetId target;
};

constexpr SizeLimit kSizeLimits[] = {
    {GL_MAX_TEXTURE_SIZE, kTexture2D},
    {GL_MAX_3D_TEXTURE_SIZE, kTexture3D},
    {GL_MAX_CUBE_MAP_TEXTURE_SIZE, kTextureCube},
    {GL_MAX_RECTANGLE_TEXTURE_SIZE, kTextureRectangle},
    {GL_MAX_ARRAY_TEXTURE_LAYERS, kTexture1DArray},
};

// What GL_TEXTURE_BIT keeps of one binding. It does not keep a deleted texture alive.
struct SavedBinding {
  unsigned unit;
  TargetId target;
  std::weak_ptr<TextureObject> object;
  TextureParameters parameters;
};

class Images final : public ImageModule {
 public:
  explicit Images(Context& gl) : textures(texture_store(gl)), gl_(gl) {}
  ~Images() override {
    if (gl_.device().surfaces_abandoned()) texture_store(gl_).render_surfaces().abandon();
  }

  bool set_enabled(GLenum capability, bool enabled) override {
    bool* flag = find_flag(capability);
    if (flag != nullptr) *flag = enabled;
    return flag != nullptr;
  }

  std::optional<bool> is_enabled(GLenum capability) const override {
    const bool* flag = find_flag(capability);
    return flag != nullptr ? std::optional(*flag) : std::nullopt;
  }

  bool get(GLenum name, Results& results) const override {
    if (name == GL_COMPRESSED_TEXTURE_FORMATS && gl_.extended()) {
      for (const GLenum format : general_compressed_formats(gl_)) results.put(format);
      return true;
    }
    if (name == GL_RGBA_SIGNED_COMPONENTS_EXT && gl_.extended()) {
      results.put_all({0, 0, 0, 0});
      return true;
    }
    const std::optional<double> value = texture_value(name);
    if (value) results.put(*value);
    return value || get_pixel_store(gl_, name, results) || get_pixel_transfer(gl_, name, results);
  }

  Restore push_attributes(GLbitfield mask) override {
    std::vector<Restore> parts;
    const auto keep = [&](GLbitfield bits, auto& state) {
      if ((mask & bits) != 0) parts.emplace_back([&state, saved = state] { state = saved; });
    };
    for (TextureUnit& unit : textures.units) {
      keep(GL_TEXTURE_BIT | GL_ENABLE_BIT, unit.enabled);
      keep(GL_TEXTURE_BIT, unit.environment);
      keep(GL_POINT_BIT, unit.coord_replace);
    }
    keep(GL_TEXTURE_BIT | GL_ENABLE_BIT, textures.shared_palette_enabled);
    keep(GL_PIXEL_MODE_BIT | GL_ENABLE_BIT, pixels.imaging.enabled);
    keep(GL_PIXEL_MODE_BIT, pixels.imaging.modes);
    keep(GL_PIXEL_MODE_BIT, pixels.transfer.state);
    keep(GL_PIXEL_MODE_BIT, pixels.zoom);
    keep(GL_POLYGON_STIPPLE_BIT, pixels.polygon_stipple);
    const auto keep_choice = [&](GLbitfield bits, const auto& object,
                                 GLenum FramebufferObject::*choice) {
      if ((mask & bits) == 0 || !object) return;
      parts.emplace_back(
          [object, choice, saved = (*object).*choice] { (*object).*choice = saved; });
    };
    keep_choice(GL_COLOR_BUFFER_BIT, framebuffers.draw, &FramebufferObject::draw_buffer);
    keep_choice(GL_PIXEL_MODE_BIT, framebuffers.read, &FramebufferObject::read_buffer);
    if ((mask & GL_TEXTURE_BIT) != 0) parts.push_back(push_bindings());
    return [parts = std::move(parts)] {
      for (const Restore& restore : parts) restore();
    };
  }

  Restore push_client_attributes(GLbitfield mask) override {
    if ((mask & GL_CLIENT_PIXEL_STORE_BIT) == 0) return [] {};
    return [this, unpack = pixels.unpack, pack = pixels.pack] {
      pixels.unpack = unpack;
      pixels.pack = pack;
    };
  }

  uint32_t prepare_draw(packet::Registers& registers) override {
    if (registers.raster.stipple_triangles != 0)
      registers.raster.triangle_stipple = pixels.polygon_stipple;
    return program_stages(gl_, registers);
  }

  void share_objects_with(ImageModule& other) override {
    textures.names = static_cast<Images&>(other).textures.names;
    for (TextureUnit& unit : textures.units) unit.bound = textures.defaults;
    framebuffers = {static_cast<Images&>(other).framebuffers.names, nullptr, nullptr, nullptr};
  }

  TextureState textures;
  PixelState pixels;
  FramebufferState framebuffers;

 private:
  bool* find_flag(GLenum capability) const {
    if (capability == GL_SHARED_TEXTURE_PALETTE_EXT)
      return &texture_state(gl_).shared_palette_enabled;
    const Target* target = find_target(gl_, capability);
    if (target != nullptr && target->id != kTexture1DArray)
      return &active_unit(gl_).enabled[target->id];
    return gl_.has(config::GlLevel::k1_2) ? pixel_state(gl_).imaging.enabled.find(capability)
                                          : nullptr;
  }

  std::optional<double> texture_value(GLenum name) const {
    if (const Target* target = find_target(gl_, name, &Target::binding))
      return bound_texture(gl_, *target).name();
    for (const SizeLimit& limit : kSizeLimits) {
      const Target& target = texture_targets()[limit.target];
      if (name == limit.name && gl_.has(target.since))
        return texture_store(gl_).limits().max_side(target.kind);
    }
    if (name == GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT) return max_anisotropy(gl_);
    if (name == GL_MAX_TEXTURE_LOD_BIAS && gl_.extended()) return kMaxLodBias;
    if (name == GL_NUM_COMPRESSED_TEXTURE_FORMATS && gl_.extended())
      return general_compressed_formats(gl_).size();
    return is_enabled(name);
  }

  Restore push_bindings() {
    std::vector<SavedBinding> saved;
    for (unsigned unit = 0; unit < textures.units.size(); ++unit) {
      for (const TextureRef& object : textures.units[unit].bound)
        saved.push_back({unit, object->target().id, object, object->parameters()});
    }
    return [this, saved = std::move(saved)] {
      for (const SavedBinding& binding : saved) {
        const TextureRef object = binding.object.lock();
        if (object) object->set_parameters(binding.parameters);
        textures.units[binding.unit].bound[binding.target] =
            object ? object : textures.defaults[binding.target];
      }
    };
  }

  Context& gl_;
};

}  // namespace

std::unique_ptr<ImageModule> make_image_module(Context& gl) { return std::make_unique<Images>(gl); }

TextureState& texture_state(const Context& gl) {
  return static_cast<Images&>(gl.images()).textures;
}

FramebufferState& framebuffer_state(const Context& gl) {
  return static_cast<Images&>(gl.images()).framebuffers;
}

PixelState& pixel_state(const Context& gl) { return static_cast<Images&>(gl.images()).pixels; }

}  // namespace texsim::gl
