// Textures whose levels are all defined at once, and for good.
#include "texsim/gl/context.hpp"
#include "texsim/gl/texture/image_api.hpp"
#include "texsim/gl/texture/image_update.hpp"

namespace texsim::gl {
namespace {

void forget_images(Context& gl, const ImageAddress& top) {
  if (top.proxy) {
    texture_state(gl).proxies[top.target->id] = {};
    return;
  }
  TextureObject& object = bound_texture(gl, *top.target);
  const uint32_t side = driver::kMaxHostSide;
  for (uint32_t level = 0; level < top.target->chain_length({side, side, side}); ++level) {
    for (uint32_t face = 0; face < driver::face_count(top.target->kind); ++face) {
      if (object.image({level, face}).defined()) object.define({level, face}, {});
    }
  }
}

// False if the driver ran out of memory.
bool define_levels(Context& gl, ImageAddress address, TextureImage image, uint32_t levels) {
  const uint32_t faces = address.proxy ? 1 : driver::face_count(address.target->kind);
  for (address.key.level = 0; address.key.level < levels; ++address.key.level) {
    for (address.key.face = 0; address.key.face < faces; ++address.key.face) {
      if (define_image(gl, address, image)) {
        bound_texture(gl, *address.target).storage().reserve(address.key);
      } else if (!address.proxy) {
        return false;
      }
    }
    image.shape.interior = address.target->reduced(image.shape.interior, 1);
  }
  return true;
}

void tex_storage(Context& gl, Dimensions dimensions, GLenum name, GLsizei levels,
                 GLenum internal_format, std::array<GLsizei, 3> sides) {
  const Target* proxy = find_target(gl, name, &Target::proxy);
  const Target* target = proxy != nullptr ? proxy : find_target(gl, name);
  const auto format = find_internal_format(internal_format, gl.level());
  if (target == nullptr || target->dimensions != dimensions || !format || !format->is_sized())
    return gl.error(GL_INVALID_ENUM);
  if (levels < 1 || std::ranges::min(sides) < 1) return gl.error(GL_INVALID_VALUE);

  const ImageSize size = {static_cast<uint32_t>(sides[0]), static_cast<uint32_t>(sides[1]),
                          static_cast<uint32_t>(sides[2])};
  const ImageAddress top = {target, {}, proxy != nullptr};
  const bool unnamed = !top.proxy && bound_texture(gl, *target).name() == 0;
  if (unnamed || static_cast<uint32_t>(levels) > target->chain_length(size))
    return gl.error(GL_INVALID_OPERATION);
  const auto image = checked_definition(gl, top, internal_format, size, 0);
  if (!image) return;

  forget_images(gl, top);
  if (!image->defined()) return;
  if (!define_levels(gl, top, *image, levels)) return forget_images(gl, top);
  if (!top.proxy) bound_texture(gl, *target).make_immutable(levels);
}

}  // namespace

namespace api {

void tex_storage_1d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width) {
  tex_storage(gl, Dimensions::k1, target, levels, internal_format, {width, 1, 1});
}

void tex_storage_2d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width, GLsizei height) {
  tex_storage(gl, Dimensions::k2, target, levels, internal_format, {width, height, 1});
}

void tex_storage_3d(Context& gl, GLenum target, GLsizei levels, GLenum internal_format,
                    GLsizei width, GLsizei height, GLsizei depth) {
  tex_storage(gl, Dimensions::k3, target, levels, internal_format, {width, height, depth});
}

}  // namespace api
}  // namespace texsim::gl
