#include "texsim/gl/pixel/imaging_table.hpp"

#include <algorithm>
#include <bit>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/framebuffer_image.hpp"
#include "texsim/gl/texture/internal_format.hpp"

namespace texsim::gl {
namespace {

constexpr uint32_t kEntryBits = 32;

Entries collect(const ClientPixels& pixels) {
  Entries entries;
  if (pixels.data != nullptr) {
    unpacked(pixels).for_each([&](uint32_t, uint32_t, std::span<Pixel> row) {
      entries.insert(entries.end(), row.begin(), row.end());
    });
  }
  entries.resize(driver::texel_count(pixels.size()));
  return entries;
}

}  // namespace

std::optional<ImagingTable> checked_table_format(Context& gl, GLenum internal_format) {
  const auto format = find_internal_format(internal_format, config::GlLevel::k1_1);
  if (!format || format->is_component_count() || format->wanted->indexed()) {
    gl.error(GL_INVALID_ENUM);
    return std::nullopt;
  }
  ImagingTable table;
  table.format = internal_format;
  table.base = format->base();
  return table;
}

bool set_table_width(Context& gl, ImagingTable& table, GLsizei width, bool proxy, uint32_t limit) {
  const auto entries = static_cast<uint32_t>(width);
  if (!gl.check(width == 0 || (width > 0 && std::has_single_bit(entries)), GL_INVALID_VALUE))
    return false;
  if (entries <= limit) {
    table.width = entries;
    return true;
  }
  table.format = 0;
  table.sink = false;
  return gl.check(proxy, GL_TABLE_TOO_LARGE);
}

std::optional<HostImage> checked_colour_image(Context& gl, GLenum format, GLenum type,
                                              ImageSize size) {
  const auto image = checked_image(gl, format, type, size);
  if (!image || !gl.check(kind_of(*image) == PixelKind::kColour, GL_INVALID_ENUM))
    return std::nullopt;
  return image;
}

std::optional<Entries> unpack_entries(Context& gl, ImageSize size, GLenum format, GLenum type,
                                      const Memory& memory) {
  const auto image = checked_colour_image(gl, format, type, size);
  if (!image) return std::nullopt;
  const auto pixels = source_pixels(gl, *image, memory);
  if (!pixels) return std::nullopt;
  return collect(*pixels);
}

Entries copy_entries(Context& gl, GLint x, GLint y, ImageSize size) {
  if (!check_readable(gl, PixelKind::kColour)) return Entries(driver::texel_count(size));
  return collect(
      FramebufferImage(gl, framebuffer_pixels(gl, PixelKind::kColour, x, y, size)).pixels());
}

PixelRows entry_rows(std::span<const Pixel> entries, datapath::BaseFormat base,
                     const HostImage& shape) {
  const PixelRows rows{{shape.width, shape.height, 1},
                       [entries](uint32_t y, uint32_t, std::span<Pixel> row) {
                         std::copy_n(&entries[y * row.size()], row.size(), row.begin());
                       }};
  return as_returned(rows, base, shape.format, 0);
}

bool pack_entries(Context& gl, std::span<const Pixel> entries, datapath::BaseFormat base,
                  ImageSize size, GLenum format, GLenum type, const Memory& memory) {
  const auto image = checked_colour_image(gl, format, type, size);
  if (!image) return false;
  const auto target = target_pixels(gl, *image, memory);
  if (target) target->pack(entry_rows(entries, base, *image), datapath::PackRange::kFull);
  return target.has_value();
}

void set_four(std::array<float, 4>& values, const Numbers& numbers) {
  values = {numbers.real(0), numbers.real(1), numbers.real(2), numbers.real(3)};
}

uint32_t component_bits(const ImagingTable& table, uint32_t channel) {
  const auto format = find_internal_format(table.format, config::GlLevel::k1_1);
  const bool present = table.width != 0 && format &&
                       format->wanted->bits(static_cast<datapath::Channel>(channel)) != 0;
  return present ? kEntryBits : 0;
}

}  // namespace texsim::gl
