#include "texsim/gl/pixel/client_memory.hpp"

#include "texsim/driver/texture/base_format.hpp"
#include "texsim/driver/texture/texture_limits.hpp"
#include "texsim/gl/buffer.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

bool available(const Context& gl, datapath::Since since) {
  static_assert(static_cast<int>(datapath::Since::kExtended) ==
                static_cast<int>(config::GlLevel::kExtended));
  return gl.has(static_cast<config::GlLevel>(since));
}

std::optional<uint8_t*> buffer_bytes(Context& gl, Buffer& buffer, uint64_t offset, uint64_t bytes,
                                     size_t datum) {
  const uint64_t size = buffer.bytes.size();
  const bool inside = bytes == 0 || (offset <= size && bytes <= size - offset);
  if (!gl.check(!buffer.mapped && inside && offset % datum == 0, GL_INVALID_OPERATION))
    return std::nullopt;
  return bytes == 0 ? nullptr : buffer.bytes.data() + offset;
}

datapath::PixelStore for_dimensions(datapath::PixelStore store, Dimensions dimensions) {
  if (dimensions != Dimensions::k3) store.image_height = store.skip_images = 0;
  return store;
}

size_t datum_bytes(const HostImage& image) {
  return std::max<size_t>(describe(image.type).bytes, 1);
}

}  // namespace

std::optional<ImageSize> checked_extent(Context& gl, GLsizei width, GLsizei height, GLsizei depth) {
  if (!gl.check(width >= 0 && height >= 0 && depth >= 0, GL_INVALID_VALUE)) return std::nullopt;
  return ImageSize{static_cast<uint32_t>(width), static_cast<uint32_t>(height),
                   static_cast<uint32_t>(depth)};
}

std::optional<HostImage> checked_image(Context& gl, GLenum format, GLenum type, ImageSize size) {
  const datapath::PixelFormatRow* format_row = datapath::find_pixel_format(format);
  const datapath::PixelTypeRow* type_row = datapath::find_pixel_type(type);
  if (format_row == nullptr || type_row == nullptr || !available(gl, format_row->since) ||
      !available(gl, type_row->since)) {
    gl.error(GL_INVALID_ENUM);
    return std::nullopt;
  }
  const datapath::Pairing pairing = check_pairing(format_row->id, type_row->id);
  if (pairing != datapath::Pairing::kLegal) {
    gl.error(pairing == datapath::Pairing::kInvalidEnum ? GL_INVALID_ENUM : GL_INVALID_OPERATION);
    return std::nullopt;
  }
  return HostImage{format_row->id, type_row->id, datapath::kTightlyPacked,
                   size.width,     size.height,  size.depth};
}

std::optional<const uint8_t*> source_bytes(Context& gl, const Memory& memory, uint64_t bytes,
                                           size_t datum) {
  Buffer* buffer = gl.executing_list() ? nullptr : gl.bound_buffer(GL_PIXEL_UNPACK_BUFFER);
  if (buffer != nullptr) return buffer_bytes(gl, *buffer, memory.address, bytes, datum);
  if (memory.is_null() || bytes == 0) return nullptr;
  const uint8_t* data = memory.require(bytes);
  if (!gl.check(bytes <= driver::kMaxHostBytes, GL_OUT_OF_MEMORY)) return std::nullopt;
  return data;
}

std::optional<ClientPixels> source_pixels(Context& gl, HostImage image, const Memory& memory,
                                          Dimensions dimensions) {
  image.store = gl.executing_list() ? datapath::kTightlyPacked
                                    : for_dimensions(pixel_state(gl).unpack, dimensions);
  const auto data = source_bytes(gl, memory, image.extent(), datum_bytes(image));
  if (!data) return std::nullopt;
  return ClientPixels{image, *data};
}

std::optional<uint8_t*> target_bytes(Context& gl, const Memory& memory, uint64_t bytes,
                                     size_t datum) {
  Buffer* buffer = gl.bound_buffer(GL_PIXEL_PACK_BUFFER);
  if (buffer != nullptr) return buffer_bytes(gl, *buffer, memory.address, bytes, datum);
  return memory.size == 0 ? nullptr : memory.require(bytes);
}

std::optional<PackTarget> target_pixels(Context& gl, HostImage image, const Memory& memory,
                                        Dimensions dimensions) {
  image.store = for_dimensions(pixel_state(gl).pack, dimensions);
  const auto data = target_bytes(gl, memory, image.extent(), datum_bytes(image));
  if (!data) return std::nullopt;
  return PackTarget{image, *data};
}

void PackTarget::pack(const PixelRows& rows, datapath::PackRange range) const {
  rows.for_each([&](uint32_t y, uint32_t z, std::span<Pixel> row) {
    if (data != nullptr) pack_row(shape, row, data + shape.row_offset(y, z), range);
  });
}

PixelRows as_returned(PixelRows rows, datapath::BaseFormat base, datapath::PixelFormat format,
                      double absent_alpha) {
  if (base == datapath::BaseFormat::kDepthStencil) return rows;
  const auto& source = describe(format).source;
  const bool luminance = source[0] != datapath::kAbsent && source[0] == source[1];
  return map_pixels(std::move(rows), [=, components = driver::components_of(base)](Pixel& pixel) {
    for (unsigned slot = 0; slot < 4; ++slot) {
      if (!components.keeps(slot)) pixel[slot] = slot == datapath::kAlphaSlot ? absent_alpha : 0;
    }
    if (luminance) pixel[1] = pixel[2] = 0;
  });
}

void keep_source_bytes(Context& gl, RecordedCall& call, size_t argument, uint64_t bytes,
                       size_t datum) {
  const uint8_t* data =
      source_bytes(gl, call.arguments[argument].memory(), bytes, datum).value_or(nullptr);
  if (data != nullptr) call.keep(argument, {data, data + bytes});
}

}  // namespace texsim::gl
