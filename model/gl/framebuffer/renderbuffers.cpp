#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/object_api.hpp"
#include "texsim/gl/state/choices.hpp"

namespace texsim::gl {
namespace {

Renderbuffer* checked_renderbuffer(Context& gl, GLenum target) {
  if (!gl.check(target == GL_RENDERBUFFER, GL_INVALID_ENUM)) return nullptr;
  Renderbuffer* bound = framebuffer_state(gl).renderbuffer.get();
  gl.check(bound != nullptr, GL_INVALID_OPERATION);
  return bound;
}

// Whatever is asked for, a renderbuffer has the bits of a surface.
std::optional<AttachedImage> renderbuffer_format(GLenum name) {
  const bool stencil_only = one_of(name, {GL_STENCIL_INDEX, GL_STENCIL_INDEX1, GL_STENCIL_INDEX4,
                                          GL_STENCIL_INDEX8, GL_STENCIL_INDEX16});
  const auto format =
      find_internal_format(stencil_only ? GL_DEPTH24_STENCIL8 : name, config::GlLevel::kExtended);
  if (!format || format->is_component_count() || format->generic || format->names_blocks() ||
      format->wanted->indexed() ||
      format->wanted->encoding == datapath::Encoding::kSharedExponent) {
    return std::nullopt;
  }
  const GLenum stored = format->wanted->has_depth() ? GL_DEPTH24_STENCIL8 : GL_RGBA8;
  return AttachedImage{name, format->wanted, datapath::find_storage_format(stored), stencil_only};
}

}  // namespace

namespace api {

void gen_renderbuffers(Context& gl, GLsizei count, Results names) {
  framebuffer_state(gl).names->renderbuffers.generate(gl, count, names);
}

void delete_renderbuffers(Context& gl, GLsizei count, Numbers names) {
  FramebufferState& state = framebuffer_state(gl);
  for_each_name(gl, count, names, [&](GLuint name) {
    if (const Renderbuffer* object = state.names->renderbuffers.find(name)) {
      state.detach(object);
      if (state.renderbuffer.get() == object) state.renderbuffer.reset();
    }
    state.names->renderbuffers.erase(name);
  });
}

bool is_renderbuffer(Context& gl, GLuint name) {
  return framebuffer_state(gl).names->renderbuffers.find(name) != nullptr;
}

void bind_renderbuffer(Context& gl, GLenum target, GLuint name) {
  if (target != GL_RENDERBUFFER) return gl.error(GL_INVALID_ENUM);
  FramebufferState& state = framebuffer_state(gl);
  state.renderbuffer = name != 0 ? state.names->renderbuffers.obtain(name) : nullptr;
  if (state.renderbuffer) state.renderbuffer->name = name;
}

void renderbuffer_storage(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                          GLsizei height) {
  Renderbuffer* renderbuffer = checked_renderbuffer(gl, target);
  if (renderbuffer == nullptr) return;
  std::optional<AttachedImage> image = renderbuffer_format(internal_format);
  if (!image) return gl.error(GL_INVALID_ENUM);
  const auto size = checked_extent(gl, width, height);
  // A capture's oversized one is kept, so that drawing into it is refused for the true cause.
  const uint32_t limit = gl.device().replaying_capture() ? UINT32_MAX : packet::kMaxSurfaceSize;
  if (!size || !gl.check(driver::longest_side(*size) <= limit, GL_INVALID_VALUE)) return;
  image->size = *size;
  renderbuffer->image = *image;
  renderbuffer->pixels.reset();
}

void renderbuffer_storage_multisample(Context& gl, GLenum target, GLsizei samples,
                                      GLenum internal_format, GLsizei width, GLsizei height) {
  if (samples < 0 || (samples > 0 && !gl.device().replaying_capture()))
    return gl.error(GL_INVALID_VALUE);
  if (samples > 0) gl.unsupported("multisampled renderbuffers");
  renderbuffer_storage(gl, target, internal_format, width, height);
}

void get_renderbuffer_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  const Renderbuffer* renderbuffer = checked_renderbuffer(gl, target);
  if (renderbuffer == nullptr) return;
  const AttachedImage& image = renderbuffer->image;
  if (name == GL_RENDERBUFFER_WIDTH) return results.put(image.size.width);
  if (name == GL_RENDERBUFFER_HEIGHT) return results.put(image.size.height);
  if (name == GL_RENDERBUFFER_INTERNAL_FORMAT) return results.put(image.format_name);
  if (name == GL_RENDERBUFFER_SAMPLES) return results.put(0);
  const uint32_t channel = name - GL_RENDERBUFFER_RED_SIZE;
  if (gl.check(channel < kSizedChannels.size(), GL_INVALID_ENUM))
    results.put(image.bits(kSizedChannels[channel]));
}

}  // namespace api
}  // namespace texsim::gl
