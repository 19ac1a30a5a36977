#include "texsim/gl/texture/image_update.hpp"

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

void generate_mipmaps(Context& gl, TextureObject& object, uint32_t face) {
  const uint32_t base = object.parameters().base_level;
  const uint32_t levels = object.mipmap_levels(face);
  TextureImage image = object.image({base, face});
  if (levels < 2 || image.shape.empty() || image.format.wanted->integer()) return;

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
  if (parameters.generate_mipmap && address.key.level == parameters.base_level)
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
