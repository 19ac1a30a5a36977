// The histogram and the minmax table.

#include <algorithm>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/imaging_api.hpp"
#include "texsim/gl/pixel/imaging_table.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

using datapath::PixelFormat;

std::optional<ImagingTable> checked_statistics(Context& gl, GLenum internal_format, bool sink) {
  auto table = checked_table_format(gl, internal_format);
  if (!table || !gl.check(table->base != datapath::BaseFormat::kIntensity, GL_INVALID_ENUM))
    return std::nullopt;
  table->sink = sink;
  return table;
}

// Counts are not scaled to an integer type's range, so they go out as integer pixels whose
// components are already in the order that was asked for.
void pack_counts(PackTarget target, PixelRows counts) {
  const datapath::Number number = describe(target.shape.type).number;
  if (number == datapath::Number::kUnsigned || number == datapath::Number::kSigned) {
    constexpr PixelFormat kByCount[] = {PixelFormat::kRedInteger, PixelFormat::kRgInteger,
                                        PixelFormat::kRgbInteger, PixelFormat::kRgbaInteger};
    const datapath::PixelFormatRow& format = describe(target.shape.format);
    target.shape.format = kByCount[format.components - 1];
    counts = map_pixels(std::move(counts), [&format](Pixel& pixel) {
      Pixel ordered{};
      for (unsigned slot = 0; slot < 4; ++slot) {
        if (format.source[slot] != datapath::kAbsent) ordered[format.source[slot]] += pixel[slot];
      }
      pixel = ordered;
    });
  }
  target.pack(counts, datapath::PackRange::kFull);
}

}  // namespace

namespace api {

void histogram(Context& gl, GLenum target, GLsizei width, GLenum internal_format, bool sink) {
  const bool proxy = target == GL_PROXY_HISTOGRAM;
  if (!proxy && target != GL_HISTOGRAM) return gl.error(GL_INVALID_ENUM);
  auto table = checked_statistics(gl, internal_format, sink);
  if (!table || !set_table_width(gl, *table, width, proxy)) return;
  table->entries.resize(table->width);
  ImagingState& imaging = pixel_state(gl).imaging;
  (proxy ? imaging.proxy_histogram : imaging.histogram) = *table;
}

void reset_histogram(Context& gl, GLenum target) {
  if (gl.check(target == GL_HISTOGRAM, GL_INVALID_ENUM))
    std::ranges::fill(pixel_state(gl).imaging.histogram.entries, Pixel{});
}

void get_histogram(Context& gl, GLenum target, bool reset, GLenum format, GLenum type,
                   Memory values) {
  if (target != GL_HISTOGRAM) return gl.error(GL_INVALID_ENUM);
  const ImagingTable& table = pixel_state(gl).imaging.histogram;
  const auto image = checked_colour_image(gl, format, type, {table.width, 1, 1});
  if (!image) return;
  const auto destination = target_pixels(gl, *image, values);
  if (!destination) return;
  pack_counts(*destination, entry_rows(table.entries, table.base, *image));
  if (reset) reset_histogram(gl, target);
}

void get_histogram_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  if (target != GL_HISTOGRAM && target != GL_PROXY_HISTOGRAM) return gl.error(GL_INVALID_ENUM);
  const ImagingState& imaging = pixel_state(gl).imaging;
  const ImagingTable& table = target == GL_HISTOGRAM ? imaging.histogram : imaging.proxy_histogram;
  if (name == GL_HISTOGRAM_WIDTH) return results.put(table.width);
  if (name == GL_HISTOGRAM_FORMAT) return results.put(table.format);
  if (name == GL_HISTOGRAM_SINK) return results.put(table.sink ? 1 : 0);
  if (name < GL_HISTOGRAM_RED_SIZE || name > GL_HISTOGRAM_LUMINANCE_SIZE)
    return gl.error(GL_INVALID_ENUM);
  results.put(component_bits(table, name - GL_HISTOGRAM_RED_SIZE));
}

void minmax(Context& gl, GLenum target, GLenum internal_format, bool sink) {
  if (target != GL_MINMAX) return gl.error(GL_INVALID_ENUM);
  if (const auto table = checked_statistics(gl, internal_format, sink)) {
    pixel_state(gl).imaging.minmax = *table;
    reset_minmax(gl, target);
  }
}

void reset_minmax(Context& gl, GLenum target) {
  if (gl.check(target == GL_MINMAX, GL_INVALID_ENUM)) pixel_state(gl).imaging.reset_minmax();
}

void get_minmax(Context& gl, GLenum target, bool reset, GLenum format, GLenum type, Memory values) {
  if (target != GL_MINMAX) return gl.error(GL_INVALID_ENUM);
  const ImagingTable& table = pixel_state(gl).imaging.minmax;
  if (pack_entries(gl, table.entries, table.base, {table.width, 1, 1}, format, type, values) &&
      reset)
    reset_minmax(gl, target);
}

void get_minmax_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  if (target != GL_MINMAX || (name != GL_MINMAX_FORMAT && name != GL_MINMAX_SINK))
    return gl.error(GL_INVALID_ENUM);
  const ImagingTable& table = pixel_state(gl).imaging.minmax;
  results.put(name == GL_MINMAX_FORMAT ? table.format : static_cast<GLenum>(table.sink));
}

}  // namespace api
}  // namespace texsim::gl
