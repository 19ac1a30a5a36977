// Texture images that the program passes as blocks.

#include <algorithm>

#include "texsim/gl/context.hpp"
#include "texsim/gl/texture/image_api.hpp"
#include "texsim/gl/texture/image_update.hpp"

namespace texsim::gl {
namespace {

// Null if the enum names no particular kind of block.
const datapath::StorageFormat* checked_block_format(Context& gl, GLenum name) {
  const auto format = find_internal_format(name, gl.level());
  if (format && format->names_blocks()) return format->wanted;
  gl.error(GL_INVALID_ENUM);
  return nullptr;
}

bool check_byte_count(Context& gl, const datapath::StorageFormat& format, ImageSize size,
                      GLsizei bytes) {
  const uint64_t blocks = driver::texel_count(driver::element_extent(format, size));
  return gl.check(bytes >= 0 && static_cast<uint64_t>(bytes) == blocks * format.bytes,
                  GL_INVALID_VALUE);
}

void store_blocks(Context& gl, const ImageAddress& address, driver::Offset at,
                  const datapath::StorageFormat& format, ImageSize size, const uint8_t* data) {
  if (data != nullptr) {
    driver::StoredImage blocks(format, size);
    std::copy_n(data, blocks.bytes().size(), blocks.bytes().begin());
    bound_texture(gl, *address.target).storage().write(address.key, at, std::move(blocks));
  }
  finish_image(gl, address);
}

}  // namespace

namespace api {

void compressed_tex_image_2d(Context& gl, GLenum target, GLint level, GLenum internal_format,
                             GLsizei width, GLsizei height, GLint border, GLsizei bytes,
                             Memory data) {
  const auto address = checked_address(gl, target, level, Dimensions::k2, Proxies::kAllowed);
  if (!address) return;
  const datapath::StorageFormat* format = checked_block_format(gl, internal_format);
  if (format == nullptr) return;
  const auto size = checked_extent(gl, width, height);
  if (!size) return;
  const auto image = checked_definition(gl, *address, internal_format, *size, border);
  if (!image || (image->defined() && !check_byte_count(gl, *format, *size, bytes))) return;
  const auto blocks = address->proxy ? nullptr : source_bytes(gl, data, bytes, 1);
  if (blocks && define_image(gl, *address, *image))
    store_blocks(gl, *address, {}, *format, *size, *blocks);
}

void compressed_tex_sub_image_2d(Context& gl, GLenum target, GLint level, GLint x, GLint y,
                                 GLsizei width, GLsizei height, GLenum format, GLsizei bytes,
                                 Memory data) {
  const auto address = checked_address(gl, target, level, Dimensions::k2, Proxies::kRefused);
  if (!address) return;
  const datapath::StorageFormat* block_format = checked_block_format(gl, format);
  if (block_format == nullptr) return;
  const auto size = checked_extent(gl, width, height);
  if (!size) return;

  // Whatever compressed the image, it now takes whole blocks of its kind.
  TextureImage image = address->image(gl);
  if (image.format.wanted != block_format && image.shape.format != block_format)
    return gl.error(GL_INVALID_OPERATION);
  image.format = {.name = format, .wanted = block_format};
  const auto at = checked_box(gl, image, {x, y}, *size);
  if (!at || !check_byte_count(gl, *block_format, *size, bytes)) return;
  const auto blocks = source_bytes(gl, data, bytes, 1);
  if (blocks && bytes != 0) store_blocks(gl, *address, *at, *block_format, *size, *blocks);
}

// No block format has one or three dimensions.
void compressed_tex_image_without_formats(Context& gl) { gl.error(GL_INVALID_ENUM); }

}  // namespace api
}  // namespace texsim::gl
