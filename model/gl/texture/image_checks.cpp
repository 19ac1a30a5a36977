#include "texsim/gl/texture/image_checks.hpp"

#include <algorithm>
#include <bit>

#include "texsim/gl/context.hpp"

namespace texsim::gl {
namespace {

using Sides = std::array<uint32_t, 3>;

Sides sides_of(ImageSize size) { return {size.width, size.height, size.depth}; }

// A rectangle's coordinates count texels, so it cannot be sampled at another size.
bool made_to_fit(const Context& gl, const ImageAddress& address) {
  if (address.proxy || address.target->kind == datapath::TextureKind::kRectangle) return false;
  const config::Oversize oversize = gl.device().config().driver.oversize;
  return oversize == config::Oversize::kFit ||
         (oversize == config::Oversize::kFitCaptures && gl.device().replaying_capture());
}

uint32_t max_side(const Context& gl, const ImageAddress& address) {
  return made_to_fit(gl, address) ? driver::kMaxHostSide
                                  : texture_store(gl).limits().max_side(address.target->kind);
}

bool takes_blocks(const Target& target) {
  return target.id == kTexture2D || target.id == kTextureCube;
}

// Without its format. A side of 0 makes the null texture, with a border or without.
std::optional<LevelShape> checked_shape(Context& gl, const ImageAddress& address, ImageSize size,
                                        GLint border) {
  const Target& target = *address.target;
  const bool powers_of_two =
      texture_store(gl).limits().needs_powers_of_two(target.kind) && !made_to_fit(gl, address);
  bool valid = border == 0 || (border == 1 && target.id != kTextureRectangle);
  valid = valid && (target.id != kTextureCube || size.width == size.height);

  Sides interior = sides_of(size);
  Sides borders = {};
  for (size_t axis = 0; axis < interior.size() && valid; ++axis) {
    if (interior[axis] == 0) continue;
    borders[axis] = sides_of(target.axes)[axis] * border;
    valid = interior[axis] >= 2 * borders[axis];
    interior[axis] -= 2 * borders[axis];
    valid = valid && (!powers_of_two || std::has_single_bit(interior[axis]));
  }
  if (!gl.check(valid, GL_INVALID_VALUE)) return std::nullopt;
  return LevelShape{
      nullptr, {interior[0], interior[1], interior[2]}, {borders[0], borders[1], borders[2]}};
}

GLenum format_error(const Target& target, const std::optional<InternalFormat>& format,
                    GLint border) {
  if (!format) return GL_INVALID_VALUE;
  if (format->wanted->has_depth() && (target.id == kTexture3D || target.id == kTexture1DArray))
    return GL_INVALID_OPERATION;
  if (!format->names_blocks()) return GL_NO_ERROR;
  if (!takes_blocks(target)) return GL_INVALID_ENUM;
  return border != 0 ? GL_INVALID_OPERATION : GL_NO_ERROR;
}

// The smallest level 0 that has this level.
ImageSize top_of_chain(const ImageAddress& address, ImageSize interior) {
  const auto top = [&](uint32_t side, uint32_t shrinks) {
    return shrinks != 0 && side > 1 ? side << address.key.level : side;
  };
  const ImageSize axes = address.target->axes;
  ImageSize size = {top(interior.width, axes.width), top(interior.height, axes.height),
                    top(interior.depth, axes.depth)};
  if (address.target->chain_length(size) <= address.key.level) size.width = 1U << address.key.level;
  if (address.target->id == kTextureCube) size.height = size.width;
  return size;
}

bool within_size_limit(const Context& gl, const ImageAddress& address, ImageSize interior) {
  const uint32_t side = max_side(gl, address);
  const Sides limit = sides_of(address.target->reduced({side, side, side}, address.key.level));
  return std::ranges::equal(sides_of(interior), limit, std::less_equal<>());
}

// A proxy's level 0 asks about that level alone, and any other about the whole chain.
uint64_t bytes_asked_for(const Context& gl, const ImageAddress& address, const LevelShape& shape) {
  const driver::TextureLimits& limits = texture_store(gl).limits();
  const uint32_t faces = driver::face_count(address.target->kind);
  if (!address.proxy || address.key.level == 0 || shape.empty()) return limits.bytes(shape) * faces;
  const ImageSize top = top_of_chain(address, shape.interior);
  uint64_t bytes = 0;
  for (uint32_t level = 0; level < address.target->chain_length(top); ++level) {
    bytes += limits.bytes(shape.resized(address.target->reduced(top, level))) * faces;
  }
  return bytes;
}

GLenum capacity_error(const Context& gl, const ImageAddress& address, const LevelShape& shape) {
  if (!within_size_limit(gl, address, shape.interior)) return GL_INVALID_VALUE;
  if (made_to_fit(gl, address)) return GL_NO_ERROR;
  const uint64_t bytes = bytes_asked_for(gl, address, shape.on_board());
  return bytes <= texture_store(gl).limits().memory_bytes() &&
                 texture_store(gl).limits().bytes(shape) <= driver::kMaxHostLevelBytes
             ? GL_NO_ERROR
             : GL_OUT_OF_MEMORY;
}

}  // namespace

const TextureImage& ImageAddress::image(const Context& gl) const {
  return proxy ? texture_state(gl).proxies[target->id].at(key)
               : bound_texture(gl, *target).image(key);
}

std::optional<ImageAddress> checked_address(Context& gl, GLenum target, GLint level,
                                            std::optional<Dimensions> dimensions, Proxies proxies) {
  const auto found = find_image_target(gl, target);
  if (!found || (dimensions && found->target->dimensions != *dimensions) ||
      (found->proxy && proxies == Proxies::kRefused)) {
    gl.error(GL_INVALID_ENUM);
    return std::nullopt;
  }
  const ImageAddress address{
      found->target, {static_cast<uint32_t>(level), found->face}, found->proxy};
  const uint32_t side = max_side(gl, address);
  if (!gl.check(address.key.level < address.target->chain_length({side, side, side}),
                GL_INVALID_VALUE))
    return std::nullopt;
  return address;
}

std::optional<TextureImage> checked_definition(Context& gl, const ImageAddress& address,
                                               GLenum internal_format, ImageSize size,
                                               GLint border) {
  const bool immutable =
      !address.proxy && bound_texture(gl, *address.target).immutable_levels() != 0;
  if (!gl.check(!immutable, GL_INVALID_OPERATION)) return std::nullopt;
  auto shape = checked_shape(gl, address, size, border);
  if (!shape) return std::nullopt;
  const auto format = find_internal_format(internal_format, gl.level());
  if (const GLenum error = format_error(*address.target, format, border);
      error != GL_NO_ERROR || !format) {
    gl.error(error);
    return std::nullopt;
  }

  const auto storage = texture_store(gl).formats().store(
      *format->wanted, takes_blocks(*address.target) && border == 0);
  shape->format = storage.format;
  shape->sampled_as = storage.sampled_as;
  const GLenum error =
      shape->format != nullptr ? capacity_error(gl, address, *shape) : GL_INVALID_VALUE;
  if (error == GL_NO_ERROR) return TextureImage{*format, *shape};
  if (address.proxy) return TextureImage{{.name = 0}, {}};
  if (shape->format == nullptr)
    gl.unsupported(enum_name(internal_format) + " textures on this board");
  gl.error(error);
  return std::nullopt;
}

std::optional<driver::Offset> checked_box(Context& gl, const TextureImage& image,
                                          SubImageOffset offset, ImageSize size) {
  if (!gl.check(image.defined(), GL_INVALID_OPERATION)) return std::nullopt;
  const std::array<GLint, 3> offsets = {offset.x, offset.y, offset.z};
  const uint32_t side = image.format.names_blocks() ? datapath::kBlockSide : 1;
  Sides corner = {};
  bool inside = true;
  bool whole_blocks = true;
  for (size_t axis = 0; axis < corner.size(); ++axis) {
    const int64_t start = int64_t{offsets[axis]} + sides_of(image.shape.border)[axis];
    const int64_t end = start + sides_of(size)[axis];
    const int64_t limit = sides_of(image.shape.size())[axis];
    inside = inside && start >= 0 && end <= limit;
    whole_blocks = whole_blocks && start % side == 0 && (end % side == 0 || end == limit);
    corner[axis] = static_cast<uint32_t>(start);
  }
  if (!gl.check(inside, GL_INVALID_VALUE) || !gl.check(whole_blocks, GL_INVALID_OPERATION))
    return std::nullopt;
  return driver::Offset{corner[0], corner[1], corner[2]};
}

std::optional<HostImage> checked_texture_pixels(Context& gl, GLenum format, GLenum type,
                                                ImageSize size) {
  const bool accepted =
      format != GL_STENCIL_INDEX && (format != GL_DEPTH_COMPONENT || gl.extended());
  if (!gl.check(accepted, GL_INVALID_ENUM)) return std::nullopt;
  return checked_image(gl, format, type, size);
}

bool check_same_kind(Context& gl, PixelKind kind, const InternalFormat& format) {
  const bool depth = kind == PixelKind::kDepth || kind == PixelKind::kDepthStencil;
  return gl.check(depth == format.wanted->has_depth() &&
                      (kind == PixelKind::kIndex || !format.wanted->indexed()) &&
                      (kind == PixelKind::kInteger) == format.wanted->integer(),
                  GL_INVALID_OPERATION);
}

}  // namespace texsim::gl
