#include <algorithm>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/imaging_table.hpp"
#include "texsim/gl/texture/image_api.hpp"
#include "texsim/gl/texture/image_checks.hpp"

namespace texsim::gl {
namespace {

using datapath::Channel;
using datapath::Encoding;

struct ChannelRow {
  GLenum size_name;
  GLenum type_name;
  Channel channel;
  unsigned slot;
};

constexpr ChannelRow kChannels[] = {
    {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, Channel::kRed, 0},
    {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, Channel::kGreen, 1},
    {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, Channel::kBlue, 2},
    {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, Channel::kAlpha, 3},
    {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, Channel::kLuminance, 0},
    {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, Channel::kIntensity, 0},
    {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, Channel::kDepth, 0},
};

bool has_channel(const TextureImage& image, Channel channel) {
  return image.defined() && image.format.wanted->bits(channel) != 0;
}
bool is_paletted(const TextureImage& image) { return has_channel(image, Channel::kIndex); }

bool is_compressed(const TextureImage& image) {
  return image.defined() && image.shape.format->compressed();
}

uint64_t compressed_bytes(const LevelShape& shape) {
  return driver::texel_count(driver::element_extent(*shape.format, shape.size())) *
         shape.format->bytes;
}

// A request for compression gives way to what became of it.
GLenum reported_format(const TextureImage& image) {
  if (is_compressed(image)) return image.shape.format->gl_enum;
  const bool asked_for_blocks =
      image.defined() && (image.format.generic || image.format.names_blocks());
  return asked_for_blocks ? image.format.base_name : image.format.name;
}

std::optional<double> channel_value(const Context& gl, const TextureImage& image, GLenum name) {
  for (const ChannelRow& row : kChannels) {
    const bool present = has_channel(image, row.channel);
    if (name == row.size_name && (row.channel != Channel::kDepth || gl.extended()))
      return present ? image.shape.format->fields[row.slot].width : 0;
    if (name == row.type_name && gl.extended())
      return present ? component_type(image.shape.format->encoding) : GL_NONE;
  }
  return std::nullopt;
}

// A paletted texture has the channels of its palette.
std::optional<double> palette_value(const Palette& palette, GLenum name) {
  const auto* row = std::ranges::find(kChannels, name, &ChannelRow::size_name);
  if (row == std::end(kChannels)) return std::nullopt;
  return component_bits(palette.table, static_cast<uint32_t>(row->channel)) != 0 ? kPaletteBits : 0;
}

std::optional<double> level_value(const Context& gl, const TextureImage& image, GLenum name) {
  constexpr uint32_t kSharedExponentBits = 5;
  const LevelShape& shape = image.shape;
  if (name == GL_TEXTURE_WIDTH) return shape.size().width;
  if (name == GL_TEXTURE_HEIGHT) return shape.size().height;
  if (name == GL_TEXTURE_DEPTH && gl.has(config::GlLevel::k1_2)) return shape.size().depth;
  if (name == GL_TEXTURE_BORDER) return driver::longest_side(shape.border);
  if (name == GL_TEXTURE_INTERNAL_FORMAT) return reported_format(image);
  if (name == GL_TEXTURE_INDEX_SIZE_EXT)
    return image.defined() ? shape.format->bits(Channel::kIndex) : 0;
  if (gl.extended()) {
    if (name == GL_TEXTURE_COMPRESSED) return is_compressed(image) ? 1 : 0;
    if (name == GL_TEXTURE_STENCIL_SIZE)
      return has_channel(image, Channel::kStencil) ? shape.format->stencil.width : 0;
    if (name == GL_TEXTURE_SHARED_SIZE)
      return image.defined() && shape.format->encoding == Encoding::kSharedExponent
                 ? kSharedExponentBits
                 : 0;
  }
  return channel_value(gl, image, name);
}

}  // namespace

namespace api {

void get_tex_level_parameter(Context& gl, GLenum target, GLint level, GLenum name,
                             Results results) {
  const auto address = checked_address(gl, target, level, std::nullopt, Proxies::kAllowed);
  if (!address) return;
  const TextureImage& image = address->image(gl);
  if (name == GL_TEXTURE_COMPRESSED_IMAGE_SIZE && gl.extended()) {
    if (gl.check(is_compressed(image) && !address->proxy, GL_INVALID_OPERATION))
      results.put(static_cast<double>(compressed_bytes(image.shape)));
    return;
  }
  std::optional<double> value;
  if (is_paletted(image)) {
    value =
        palette_value(address->proxy ? texture_state(gl).proxy_palettes[address->target->id]
                                     : palette_in_force(gl, bound_texture(gl, *address->target)),
                      name);
  }
  if (!value) value = level_value(gl, image, name);
  if (!value) return gl.error(GL_INVALID_ENUM);
  results.put(*value);
}

void get_tex_image(Context& gl, GLenum target, GLint level, GLenum format, GLenum type,
                   Memory pixels) {
  const auto address = checked_address(gl, target, level, std::nullopt, Proxies::kRefused);
  if (!address) return;
  const TextureImage& image = address->image(gl);
  if (format == GL_COLOR_INDEX && !is_paletted(image)) return gl.error(GL_INVALID_ENUM);
  const auto shape = checked_texture_pixels(gl, format, type, image.shape.size());
  if (!shape || !image.defined()) return;
  const bool looks_up = is_paletted(image) && kind_of(*shape) == PixelKind::kColour;
  if (!looks_up && !check_same_kind(gl, kind_of(*shape), image.format)) return;
  if (format == GL_DEPTH_STENCIL && !has_channel(image, Channel::kStencil))
    return gl.error(GL_INVALID_OPERATION);
  const auto destination = target_pixels(gl, *shape, pixels, address->target->dimensions);
  if (!destination || destination->data == nullptr || image.shape.empty()) return;
  TextureObject& object = bound_texture(gl, *address->target);
  const Palette& palette = palette_in_force(gl, object);
  if (looks_up && palette.colours.empty()) return;
  const driver::StoredImage stored = object.storage().read(address->key);
  const PixelRows rows =
      looks_up ? driver::looked_up(stored.rows(), palette.colours) : stored.rows();
  destination->pack(
      as_returned(rows, looks_up ? palette.table.base : image.format.base(), shape->format, 1),
      datapath::PackRange::kFull);
}

void get_compressed_tex_image(Context& gl, GLenum target, GLint level, Memory data) {
  const auto address = checked_address(gl, target, level, std::nullopt, Proxies::kRefused);
  if (!address || !gl.check(is_compressed(address->image(gl)), GL_INVALID_OPERATION)) return;
  uint8_t* destination =
      target_bytes(gl, data, compressed_bytes(address->image(gl).shape), 1).value_or(nullptr);
  if (destination != nullptr)
    std::ranges::copy(bound_texture(gl, *address->target).storage().read(address->key).bytes(),
                      destination);
}

}  // namespace api
}  // namespace texsim::gl
