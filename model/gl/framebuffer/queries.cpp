#include "texsim/gl/framebuffer/framebuffer_state.hpp"
#include "texsim/gl/framebuffer/object_api.hpp"
#include "texsim/gl/framebuffer/targets.hpp"
#include "texsim/gl/state/registers.hpp"
#include "texsim/gl/state/state.hpp"

namespace texsim::gl {
namespace {

using datapath::Channel;

constexpr std::array<GLenum, 6> kBitsNames = {GL_RED_BITS,   GL_GREEN_BITS, GL_BLUE_BITS,
                                              GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS};

uint32_t bits_of(const FramebufferObject& object, Channel channel) {
  if (channel == Channel::kDepth) return object.points[kDepthPoint].image().bits(channel);
  if (channel == Channel::kStencil) return object.points[kStencilPoint].image().bits(channel);
  const Attachment* colour = object.colour(object.draw_buffer);
  return colour != nullptr ? colour->image().bits(channel) : 0;
}

uint32_t window_bits(const Context& gl, GLenum name) {
  const Planes planes = gl.draw_drawable() != nullptr ? gl.draw_drawable()->planes() : Planes();
  const auto& framebuffer = gl.device().config().framebuffer;
  if (name == GL_ALPHA_BITS) return planes.alpha ? 8 : 0;
  if (name == GL_DEPTH_BITS) return planes.depth ? framebuffer.depth_bits : 0;
  if (name == GL_STENCIL_BITS) return planes.stencil ? datapath::kStencilBits : 0;
  if (framebuffer.colour_bits != 16) return 8;
  return name == GL_GREEN_BITS ? 6 : 5;
}

std::optional<double> bound_value(const FramebufferObject& object, GLenum name) {
  if (name == GL_DRAW_BUFFER || name == GL_DRAW_BUFFER0) return object.draw_buffer;
  if (one_of(name, kBitsNames)) return bits_of(object, kSizedChannels[index_of(name, kBitsNames)]);
  if (one_of(name, {GL_DOUBLEBUFFER, GL_ACCUM_RED_BITS, GL_ACCUM_GREEN_BITS, GL_ACCUM_BLUE_BITS,
                    GL_ACCUM_ALPHA_BITS}))
    return 0;
  return std::nullopt;
}

std::optional<double> texture_value(const Attachment& attachment, GLenum name) {
  if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return attachment.level.level;
  if (name == GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) return attachment.layer;
  if (name != GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) return std::nullopt;
  return attachment.texture->target().id == kTextureCube
             ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment.level.face
             : 0;
}

// What the query sees of an attachment, or of one of a window's buffers.
struct Described {
  GLenum type = GL_NONE;
  GLuint name = 0;
  std::array<uint32_t, kSizedChannels.size()> bits = {};
  GLenum component_type = GL_UNSIGNED_NORMALIZED;
  const Attachment* texture = nullptr;
};

std::optional<Described> describe_window(Context& gl, GLenum buffer) {
  const bool colour = buffer >= GL_FRONT_LEFT && buffer <= GL_BACK_RIGHT;
  if (!gl.check(colour || buffer == GL_DEPTH || buffer == GL_STENCIL, GL_INVALID_ENUM))
    return std::nullopt;
  const Drawable* window = gl.draw_drawable();
  if (window == nullptr) return Described{};

  Described described = {GL_FRAMEBUFFER_DEFAULT};
  const size_t first = colour ? 0 : (buffer == GL_DEPTH ? 4 : 5);
  for (size_t channel = first; channel < first + (colour ? 4 : 1); ++channel) {
    described.bits[channel] = window_bits(gl, kBitsNames[channel]);
  }
  if (buffer == GL_STENCIL) described.component_type = GL_INDEX;
  const bool present =
      colour ? buffer == GL_FRONT_LEFT || (buffer == GL_BACK_LEFT && window->double_buffered())
             : described.bits[first] != 0;
  return present ? described : Described{};
}

std::optional<Described> describe_attachment(Context& gl, GLenum target, GLenum point) {
  const std::span points = checked_points(gl, target, point);
  if (points.empty() || !gl.check(points.front() == points.back(), GL_INVALID_OPERATION))
    return std::nullopt;
  const Attachment& attachment = points.front();
  if (!attachment) return Described{};

  Described described = attachment.texture
                            ? Described{.type = GL_TEXTURE,
                                        .name = attachment.texture->name(),
                                        .texture = &attachment}
                            : Described{GL_RENDERBUFFER, attachment.renderbuffer->name};
  const AttachedImage image = attachment.image();
  std::ranges::transform(kSizedChannels, described.bits.begin(),
                         [&](Channel channel) { return image.bits(channel); });
  if (image.wanted != nullptr) described.component_type = component_type(image.wanted->encoding);
  if (point == GL_STENCIL_ATTACHMENT) described.component_type = GL_INDEX;
  return described;
}

}  // namespace

std::optional<double> framebuffer_value(const Context& gl, GLenum name) {
  const FramebufferState& state = framebuffer_state(gl);
  switch (name) {
    case GL_DRAW_FRAMEBUFFER_BINDING: return state.draw ? state.draw->name : 0;
    case GL_READ_FRAMEBUFFER_BINDING: return state.read ? state.read->name : 0;
    case GL_RENDERBUFFER_BINDING: return state.renderbuffer ? state.renderbuffer->name : 0;
    case GL_MAX_COLOR_ATTACHMENTS: return kMaxColourAttachments;
    case GL_MAX_RENDERBUFFER_SIZE: return packet::kMaxSurfaceSize;
    case GL_MAX_DRAW_BUFFERS: return 1;
    case GL_MAX_SAMPLES: return 0;
    case GL_READ_BUFFER:
      return state.read ? std::optional<double>(state.read->read_buffer) : std::nullopt;
    default: break;
  }
  if (state.draw) return bound_value(*state.draw, name);
  if (name == GL_DRAW_BUFFER0) return gl.state().color.draw_buffer;
  return one_of(name, kBitsNames) ? std::optional<double>(window_bits(gl, name)) : std::nullopt;
}

void api::get_attachment_parameter(Context& gl, GLenum target, GLenum attachment, GLenum name,
                                   Results results) {
  const auto* binding = checked_binding(gl, target);
  if (binding == nullptr) return;
  const auto described =
      *binding ? describe_attachment(gl, target, attachment) : describe_window(gl, attachment);
  if (!described) return;

  if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return results.put(described->type);
  if (name == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME && described->type != GL_FRAMEBUFFER_DEFAULT)
    return results.put(described->name);
  if (described->type == GL_NONE) return gl.error(GL_INVALID_OPERATION);
  if (name == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
    return results.put(described->component_type);
  if (name == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) return results.put(GL_LINEAR);
  if (const uint32_t channel = name - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE;
      channel < described->bits.size())
    return results.put(described->bits[channel]);
  const auto value =
      described->texture != nullptr ? texture_value(*described->texture, name) : std::nullopt;
  if (!value) return gl.error(GL_INVALID_ENUM);
  results.put(*value);
}

}  // namespace texsim::gl
