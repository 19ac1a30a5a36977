// Framebuffer objects, and what is attached to them.
#include <algorithm>

#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/object_api.hpp"

namespace texsim::gl {
namespace {

struct TexturePlace {
  GLuint name;
  GLint level;
  GLint layer = 0;
};

// `face_of` gives the face, or nothing if the call cannot take a texture of that target.
template <typename FaceOf>
void attach_texture(Context& gl, GLenum target, GLenum attachment, TexturePlace place,
                    FaceOf face_of) {
  const std::span points = checked_points(gl, target, attachment);
  if (points.empty()) return;
  if (place.name == 0) {
    std::ranges::fill(points, Attachment{});
    return;
  }
  const TextureRef texture = texture_state(gl).names->find(place.name);
  const std::optional<uint32_t> face = texture ? face_of(texture->target()) : std::nullopt;
  if (!face) return gl.error(GL_INVALID_OPERATION);

  const uint32_t side = gl.device().replaying_capture()
                            ? driver::kMaxHostSide
                            : texture_store(gl).limits().max_side(texture->target().kind);
  const auto level = static_cast<uint32_t>(place.level);
  const auto layer = static_cast<uint32_t>(place.layer);
  if (level >= texture->target().chain_length({side, side, side}) || layer >= side)
    return gl.error(GL_INVALID_VALUE);
  std::ranges::fill(points, Attachment{nullptr, texture, {level, *face}, layer});
}

void attach_image(Context& gl, Dimensions dimensions, GLenum target, GLenum attachment,
                  GLenum image_target, TexturePlace place) {
  const auto image = find_image_target(gl, image_target);
  if (place.name != 0 && (!image || image->proxy)) return gl.error(GL_INVALID_ENUM);
  attach_texture(gl, target, attachment, place, [&](const Target& own) {
    const bool fits =
        image->target == &own && own.dimensions == dimensions && own.id != kTexture1DArray;
    return fits ? std::optional(image->face) : std::nullopt;
  });
}

bool has_layers(const Target& target) {
  return target.id == kTexture3D || target.id == kTexture1DArray;
}

}  // namespace

namespace api {

void gen_framebuffers(Context& gl, GLsizei count, Results names) {
  framebuffer_state(gl).names->framebuffers.generate(gl, count, names);
}

void delete_framebuffers(Context& gl, GLsizei count, Numbers names) {
  FramebufferState& state = framebuffer_state(gl);
  for_each_name(gl, count, names, [&](GLuint name) {
    for (auto* binding : {&state.draw, &state.read}) {
      if (binding->get() == state.names->framebuffers.find(name)) binding->reset();
    }
    state.names->framebuffers.erase(name);
  });
}

bool is_framebuffer(Context& gl, GLuint name) {
  return framebuffer_state(gl).names->framebuffers.find(name) != nullptr;
}

void bind_framebuffer(Context& gl, GLenum target, GLuint name) {
  auto* binding = checked_binding(gl, target);
  if (binding == nullptr) return;
  FramebufferState& state = framebuffer_state(gl);
  *binding = name != 0 ? state.names->framebuffers.obtain(name) : nullptr;
  if (*binding) (*binding)->name = name;
  if (target == GL_FRAMEBUFFER) state.read = *binding;
}

GLenum check_framebuffer_status(Context& gl, GLenum target) {
  const auto* binding = checked_binding(gl, target);
  if (binding == nullptr) return 0;
  if (*binding) return (*binding)->status();
  return gl.draw_drawable() != nullptr ? GL_FRAMEBUFFER_COMPLETE : GL_FRAMEBUFFER_UNDEFINED;
}

void framebuffer_renderbuffer(Context& gl, GLenum target, GLenum attachment, GLenum kind,
                              GLuint name) {
  if (kind != GL_RENDERBUFFER && name != 0) return gl.error(GL_INVALID_ENUM);
  const std::span points = checked_points(gl, target, attachment);
  NameTable<Renderbuffer>& renderbuffers = framebuffer_state(gl).names->renderbuffers;
  if (points.empty() ||
      !gl.check(name == 0 || renderbuffers.find(name) != nullptr, GL_INVALID_OPERATION))
    return;
  std::ranges::fill(points, Attachment{name != 0 ? renderbuffers.obtain(name) : nullptr});
}

void framebuffer_texture_1d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level) {
  attach_image(gl, Dimensions::k1, target, attachment, image_target, {name, level});
}

void framebuffer_texture_2d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level) {
  attach_image(gl, Dimensions::k2, target, attachment, image_target, {name, level});
}

void framebuffer_texture_3d(Context& gl, GLenum target, GLenum attachment, GLenum image_target,
                            GLuint name, GLint level, GLint layer) {
  attach_image(gl, Dimensions::k3, target, attachment, image_target, {name, level, layer});
}

void framebuffer_texture_layer(Context& gl, GLenum target, GLenum attachment, GLuint name,
                               GLint level, GLint layer) {
  attach_texture(gl, target, attachment, {name, level, layer}, [](const Target& own) {
    return has_layers(own) ? std::optional(0U) : std::nullopt;
  });
}

// Without a geometry shader, all drawing goes to the first layer or face.
void framebuffer_texture(Context& gl, GLenum target, GLenum attachment, GLuint name, GLint level) {
  attach_texture(gl, target, attachment, {name, level}, [&](const Target& own) {
    if (has_layers(own) || own.id == kTextureCube)
      gl.unsupported("clearing all layers of a layered attachment");
    return std::optional(0U);
  });
}

}  // namespace api
}  // namespace texsim::gl
