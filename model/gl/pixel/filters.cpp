#include <algorithm>

#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/clamp.hpp"
#include "texsim/gl/pixel/imaging_api.hpp"
#include "texsim/gl/pixel/imaging_table.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"

namespace texsim::gl {
namespace {

std::optional<FilterKind> checked_kind(Context& gl, GLenum target) {
  const auto* found = std::ranges::find(kFilterTargets, target);
  if (!gl.check(found != kFilterTargets.end(), GL_INVALID_ENUM)) return std::nullopt;
  return static_cast<FilterKind>(found - kFilterTargets.begin());
}

std::optional<ImagingTable> checked_filter(Context& gl, FilterKind kind, GLenum target,
                                           GLenum internal_format, GLsizei width, GLsizei height) {
  if (!gl.check(target == kFilterTargets[kind], GL_INVALID_ENUM)) return std::nullopt;
  auto filter = checked_table_format(gl, internal_format);
  if (!filter) return std::nullopt;
  filter->width = width;
  filter->height = height;
  if (!gl.check(std::max(filter->width, filter->height) <= kMaxFilterSide, GL_INVALID_VALUE))
    return std::nullopt;
  return filter;
}

ImageSize extent_of(const ImagingTable& filter) { return {filter.width, filter.height, 1}; }

void define(Context& gl, FilterKind kind, ImagingTable filter, Entries entries) {
  ImagingState& imaging = pixel_state(gl).imaging;
  for (Pixel& entry : entries) imaging.modes.filter[kind].definition.apply(entry);
  filter.entries = std::move(entries);
  imaging.filters[kind] = std::move(filter);
}

void load(Context& gl, FilterKind kind, const std::optional<ImagingTable>& filter, GLenum format,
          GLenum type, const Memory& image) {
  if (!filter) return;
  if (const auto entries = unpack_entries(gl, extent_of(*filter), format, type, image))
    define(gl, kind, *filter, *entries);
}

void copy(Context& gl, FilterKind kind, const std::optional<ImagingTable>& filter, GLint x,
          GLint y) {
  if (filter) define(gl, kind, *filter, copy_entries(gl, x, y, extent_of(*filter)));
}

}  // namespace

namespace api {

void convolution_filter_1d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                           GLenum format, GLenum type, Memory image) {
  load(gl, kFilter1D, checked_filter(gl, kFilter1D, target, internal_format, width, 1), format,
       type, image);
}

void convolution_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                           GLsizei height, GLenum format, GLenum type, Memory image) {
  load(gl, kFilter2D, checked_filter(gl, kFilter2D, target, internal_format, width, height), format,
       type, image);
}

void separable_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLsizei width,
                         GLsizei height, GLenum format, GLenum type, Memory row, Memory column) {
  const auto filter = checked_filter(gl, kSeparableFilter, target, internal_format, width, height);
  if (!filter) return;
  auto entries = unpack_entries(gl, {filter->width, 1, 1}, format, type, row);
  if (!entries) return;
  const auto column_entries = unpack_entries(gl, {filter->height, 1, 1}, format, type, column);
  if (!column_entries) return;
  entries->insert(entries->end(), column_entries->begin(), column_entries->end());
  define(gl, kSeparableFilter, *filter, *entries);
}

void copy_convolution_filter_1d(Context& gl, GLenum target, GLenum internal_format, GLint x,
                                GLint y, GLsizei width) {
  copy(gl, kFilter1D, checked_filter(gl, kFilter1D, target, internal_format, width, 1), x, y);
}

void copy_convolution_filter_2d(Context& gl, GLenum target, GLenum internal_format, GLint x,
                                GLint y, GLsizei width, GLsizei height) {
  copy(gl, kFilter2D, checked_filter(gl, kFilter2D, target, internal_format, width, height), x, y);
}

void convolution_parameter(Context& gl, GLenum target, GLenum name, Numbers values) {
  const auto kind = checked_kind(gl, target);
  if (!kind) return;
  FilterModes& modes = pixel_state(gl).imaging.modes.filter[*kind];
  if (name == GL_CONVOLUTION_BORDER_MODE) {
    const GLenum mode = values.enumerant();
    if (gl.check(mode == GL_REDUCE || mode == GL_CONSTANT_BORDER || mode == GL_REPLICATE_BORDER,
                 GL_INVALID_ENUM))
      modes.border = mode;
    return;
  }
  if (!values.is_array()) return gl.error(GL_INVALID_ENUM);
  switch (name) {
    case GL_CONVOLUTION_FILTER_SCALE: return set_four(modes.definition.scale, values);
    case GL_CONVOLUTION_FILTER_BIAS: return set_four(modes.definition.bias, values);
    case GL_CONVOLUTION_BORDER_COLOR: modes.border_colour = clamped_colour(values); return;
    default: gl.error(GL_INVALID_ENUM);
  }
}

void get_convolution_filter(Context& gl, GLenum target, GLenum format, GLenum type, Memory image) {
  const auto kind = checked_kind(gl, target);
  if (!kind || !gl.check(*kind != kSeparableFilter, GL_INVALID_ENUM)) return;
  const ImagingTable& filter = pixel_state(gl).imaging.filters[*kind];
  pack_entries(gl, filter.entries, filter.base, extent_of(filter), format, type, image);
}

void get_separable_filter(Context& gl, GLenum target, GLenum format, GLenum type, Memory row,
                          Memory column, Memory /*span*/) {
  if (target != GL_SEPARABLE_2D) return gl.error(GL_INVALID_ENUM);
  const ImagingTable& filter = pixel_state(gl).imaging.filters[kSeparableFilter];
  const std::span<const Pixel> entries = filter.entries;
  if (pack_entries(gl, entries, filter.base, {filter.width, 1, 1}, format, type, row)) {
    pack_entries(gl, entries.subspan(filter.width), filter.base, {filter.height, 1, 1}, format,
                 type, column);
  }
}

void get_convolution_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  const auto kind = checked_kind(gl, target);
  if (!kind) return;
  const ImagingState& imaging = pixel_state(gl).imaging;
  const FilterModes& modes = imaging.modes.filter[*kind];
  const ImagingTable& filter = imaging.filters[*kind];
  switch (name) {
    case GL_CONVOLUTION_BORDER_MODE: return results.put(modes.border);
    case GL_CONVOLUTION_BORDER_COLOR: return results.put_colors(modes.border_colour);
    case GL_CONVOLUTION_FILTER_SCALE: return results.put_all(modes.definition.scale);
    case GL_CONVOLUTION_FILTER_BIAS: return results.put_all(modes.definition.bias);
    case GL_CONVOLUTION_FORMAT: return results.put(filter.format);
    case GL_CONVOLUTION_WIDTH: return results.put(filter.width);
    case GL_CONVOLUTION_HEIGHT: return results.put(filter.height);
    case GL_MAX_CONVOLUTION_WIDTH:
    case GL_MAX_CONVOLUTION_HEIGHT: return results.put(kMaxFilterSide);
    default: gl.error(GL_INVALID_ENUM);
  }
}

}  // namespace api
}  // namespace texsim::gl
