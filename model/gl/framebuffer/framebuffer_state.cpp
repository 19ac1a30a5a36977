#include "texsim/gl/framebuffer/framebuffer_state.hpp"

#include <algorithm>

#include "texsim/gl/function.hpp"

namespace texsim::gl {
namespace {

using datapath::BaseFormat;
using datapath::Channel;

bool suits(const AttachedImage& image, unsigned point) {
  if (image.wanted == nullptr || driver::texel_count(image.size) == 0) return false;
  if (point == kDepthPoint) return image.bits(Channel::kDepth) != 0;
  if (point == kStencilPoint) return image.bits(Channel::kStencil) != 0;
  const datapath::StorageFormat& format = *image.wanted;
  return !format.has_depth() && !format.compressed() && !format.indexed() &&
         format.encoding != datapath::Encoding::kSharedExponent;
}

// The back end blends fractions from 0 to 1, and keeps alpha apart from red.
bool board_draws(const datapath::StorageFormat& format) {
  return format.has_depth() ||
         (format.encoding == datapath::Encoding::kUnorm && format.base != BaseFormat::kIntensity);
}

// The texels of a level that an attachment names. They leave out the border.
driver::TexelBox layer_of(const Attachment& attachment) {
  const LevelShape& shape = attachment.texture->image(attachment.level).shape;
  const bool array = attachment.texture->target().id == kTexture1DArray;
  const uint32_t layers = array ? shape.interior.height : shape.interior.depth;
  if (attachment.layer >= layers) return {};
  return driver::TexelBox::of({shape.border.width, array ? attachment.layer : shape.border.height,
                               array ? 0 : shape.border.depth + attachment.layer},
                              {shape.interior.width, array ? 1 : shape.interior.height, 1});
}

}  // namespace

uint32_t AttachedImage::bits(Channel channel) const {
  if (wanted == nullptr || wanted->bits(channel) == 0) return 0;
  if (channel == Channel::kStencil) return datapath::kStencilBits;
  if (channel == Channel::kDepth)
    return stencil_only ? 0 : std::min<uint32_t>(stored->fields[0].width, 24);
  const size_t slot = channel <= Channel::kAlpha ? static_cast<size_t>(channel) : 0;
  return std::min<uint32_t>(stored->fields[slot].width, 8);
}

AttachedImage Attachment::image() const {
  if (renderbuffer) return renderbuffer->image;
  if (!texture) return {};
  const TextureImage& level_image = texture->image(level);
  return {level_image.format.name, level_image.format.wanted, level_image.shape.format, false,
          layer_of(*this).size()};
}

std::shared_ptr<driver::RenderImage> Attachment::pixels(Context& gl) const {
  const AttachedImage described = image();
  if (renderbuffer && !renderbuffer->pixels) {
    renderbuffer->pixels =
        texture_store(gl).render_surfaces().make({described.size, described.wanted->base});
  }
  auto result = renderbuffer ? renderbuffer->pixels
                             : texture->storage().render_image(level, layer_of(*this),
                                                               described.wanted->base);
  if (!result) throw Refusal("more than 40 Mi pixels in framebuffer objects");
  return result;
}

const Attachment* FramebufferObject::colour(GLenum buffer) const {
  const uint32_t point = buffer - GL_COLOR_ATTACHMENT0;
  return point < kMaxColourAttachments && points[point] ? &points[point] : nullptr;
}

const Attachment* FramebufferObject::depth_stencil() const {
  if (points[kDepthPoint]) return &points[kDepthPoint];
  return points[kStencilPoint] ? &points[kStencilPoint] : nullptr;
}

ImageSize FramebufferObject::size() const {
  ImageSize least = {UINT32_MAX, UINT32_MAX, 1};
  for (const Attachment& attachment : points) {
    if (!attachment) continue;
    const ImageSize each = attachment.image().size;
    least = {std::min(least.width, each.width), std::min(least.height, each.height), 1};
  }
  return least;
}

// As from OpenGL 4.1, a draw or read buffer may lack its attachment. Programs count on that.
GLenum FramebufferObject::status() const {
  bool any = false;
  for (unsigned point = 0; point < points.size(); ++point) {
    if (!points[point]) continue;
    if (!suits(points[point].image(), point)) return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
    any = true;
  }
  if (!any) return GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
  return shortcoming() ? GL_FRAMEBUFFER_UNSUPPORTED : GL_FRAMEBUFFER_COMPLETE;
}

std::optional<std::string> FramebufferObject::shortcoming() const {
  if (points[kStencilPoint] && points[kStencilPoint] != *depth_stencil())
    return "separate depth and stencil images";
  for (const Attachment& attachment : points) {
    if (!attachment) continue;
    const AttachedImage image = attachment.image();
    if (!board_draws(*image.wanted)) return "an image of " + enum_name(image.format_name);
    if (driver::longest_side(image.size) > packet::kMaxSurfaceSize)
      return "an image over 4096 pixels a side";
  }
  return std::nullopt;
}

void FramebufferState::detach(const void* object) const {
  for (FramebufferObject* bound : {draw.get(), read.get()}) {
    if (bound == nullptr) continue;
    for (Attachment& attachment : bound->points) {
      if (attachment.renderbuffer.get() == object || attachment.texture.get() == object)
        attachment = {};
    }
  }
}

std::shared_ptr<FramebufferObject>* checked_binding(Context& gl, GLenum target) {
  if (target == GL_READ_FRAMEBUFFER) return &framebuffer_state(gl).read;
  const bool draws = target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER;
  return gl.check(draws, GL_INVALID_ENUM) ? &framebuffer_state(gl).draw : nullptr;
}

std::span<Attachment> checked_points(Context& gl, GLenum target, GLenum name) {
  const auto* binding = checked_binding(gl, target);
  if (binding == nullptr || !gl.check(*binding != nullptr, GL_INVALID_OPERATION)) return {};
  const std::span points = (*binding)->points;
  if (name - GL_COLOR_ATTACHMENT0 < kMaxColourAttachments)
    return points.subspan(name - GL_COLOR_ATTACHMENT0, 1);
  if (name == GL_DEPTH_ATTACHMENT) return points.subspan(kDepthPoint, 1);
  if (name == GL_STENCIL_ATTACHMENT) return points.subspan(kStencilPoint, 1);
  if (name == GL_DEPTH_STENCIL_ATTACHMENT) return points.subspan(kDepthPoint, 2);
  const bool past_the_last = name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31;
  if (past_the_last && gl.device().replaying_capture())
    gl.unsupported("more than 8 colour attachments");
  gl.error(past_the_last ? GL_INVALID_OPERATION : GL_INVALID_ENUM);
  return {};
}

}  // namespace texsim::gl
