#include "texsim/gl/texture/image_update.hpp"

#include "texsim/driver/driver.hpp"
#include "texsim/driver/texture/render_image.hpp"
#include "texsim/driver/texture/resample.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/texture/image_api.hpp"

namespace texsim::gl {
namespace {

// Blocks are not filtered from level to level, as their errors would add up.
const datapath::StorageFormat& working_format(const datapath::StorageFormat& stored) {
  if (!stored.compressed()) return stored;
  return *datapath::find_storage_format(stored.srgb ? GL_SRGB8_ALPHA8 : GL_RGBA16_SNORM);
}

// A drawn image is on the board alone, so the back end halves it from level to level.
void generate_by_blits(Context& gl, TextureObject& object, LevelKey key, uint32_t levels) {
  TextureImage image = object.image(key);
  const auto render_image = [&] {
    const auto whole = driver::TexelBox::of({}, image.shape.interior);
    return object.storage().render_image(key, whole, image.format.base());
  };
  const auto corners = [](const driver::RenderImage& of) {
    return packet::Corners{0, 0, of.whole().width, of.whole().height};
  };

  for (auto above = render_image(); above && --levels != 0;) {
    ++key.level;
    image.shape.interior = object.target().reduced(image.shape.interior, 1);
    const TextureImage& old = object.image(key);
    const bool defined =
        (old.shape == image.shape && old.format.same_as(image.format)) || object.define(key, image);
    const auto below = defined ? render_image() : nullptr;
    if (!below) return gl.error(GL_OUT_OF_MEMORY);
    gl.device().driver().commands().send(
        packet::Blit{.source_surface = above->surface(),
                     .from = corners(*above),
                     .surface = below->surface(driver::RenderImage::Contents::kOverwritten),
                     .to = corners(*below),
                     .linear = 1});
    below->note_drawing(below->whole());
    above = below;
  }
}

bool blits_can_halve(const Target& target, const TextureImage& image) {
  const datapath::StorageFormat& format = *image.format.wanted;
  return (target.id == kTexture1D || target.id == kTexture2D || target.id == kTextureCube) &&
         image.shape.size() == image.shape.interior && !format.has_depth() && !format.srgb;
}

void generate_mipmaps(Context& gl, TextureObject& object, uint32_t face) {
  const uint32_t base = object.base_level();
  const uint32_t levels = object.mipmap_levels(face);
  TextureImage image = object.image({base, face});
  if (levels < 2 || image.shape.empty() || image.format.wanted->integer()) return;
  if (object.storage().was_drawn({base, face}) && blits_can_halve(object.target(), image))
    return generate_by_blits(gl, object, {base, face}, levels);

  driver::StoredImage above = object.storage().read({base, face});
  for (uint32_t level = base + 1; level < base + levels; ++level) {
    image.shape.interior = object.target().reduced(image.shape.interior, 1);
    if (!object.define({level, face}, image)) return gl.error(GL_OUT_OF_MEMORY);
    above = driver::StoredImage(working_format(*image.shape.format),
                                resampled(above, image.shape.border, image.shape.size()));
    object.storage().write({level, face}, {}, above);
    texture_store(gl).host_work().mipmap_texels += driver::texel_count(above.size());
  }
}

}  // namespace

bool define_image(Context& gl, const ImageAddress& address, const TextureImage& image) {
  if (address.proxy) {
    texture_state(gl).proxies[address.target->id].set(address.key, image);
    return false;
  }
  return gl.check(bound_texture(gl, *address.target).define(address.key, image),
                  GL_OUT_OF_MEMORY) &&
         !image.shape.empty();
}

void finish_image(Context& gl, const ImageAddress& address) {
  TextureObject& object = bound_texture(gl, *address.target);
  object.storage().reserve(address.key);
  const TextureParameters& parameters = object.parameters();
  if (parameters.generate_mipmap && address.key.level == object.base_level())
    generate_mipmaps(gl, object, address.key.face);
}

void api::generate_mipmap(Context& gl, GLenum target) {
  const Target* row = find_target(gl, target);
  if (row == nullptr || row->id == kTextureRectangle) return gl.error(GL_INVALID_ENUM);
  TextureObject& object = bound_texture(gl, *row);
  if (row->id == kTextureCube && !object.base_complete()) return gl.error(GL_INVALID_OPERATION);
  for (uint32_t face = 0; face < driver::face_count(row->kind); ++face)
    generate_mipmaps(gl, object, face);
}

}  // namespace texsim::gl
