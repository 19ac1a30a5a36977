#include "texsim/datapath/upload/number.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/gl/pixel/imaging_api.hpp"
#include "texsim/gl/pixel/imaging_table.hpp"
#include "texsim/gl/pixel/pixel_state.hpp"
#include "texsim/gl/texture/texture_state.hpp"

namespace texsim::gl {
namespace {

struct TableTarget {
  ImagingTable* table;
  bool proxy = false;
  ScaleBias* definition = nullptr;  // of a table of the imaging subset
  Palette* palette = nullptr;
};

std::optional<TableTarget> palette_target(const Context& gl, GLenum name, bool proxy_allowed) {
  const auto target_of = [](Palette& palette, bool proxy) {
    return TableTarget{&palette.table, proxy, nullptr, &palette};
  };
  TextureState& textures = texture_state(gl);
  if (name == GL_SHARED_TEXTURE_PALETTE_EXT) return target_of(textures.shared_palette, false);
  if (const Target* target = find_target(gl, name))
    return target_of(bound_texture(gl, *target).palette(), false);
  const Target* target = proxy_allowed ? find_target(gl, name, &Target::proxy) : nullptr;
  if (target == nullptr) return std::nullopt;
  return target_of(textures.proxy_palettes[target->id], true);
}

std::optional<TableTarget> checked_target(Context& gl, GLenum target, bool proxy_allowed) {
  if (const auto palette = palette_target(gl, target, proxy_allowed)) return palette;
  if (!gl.check(gl.has(config::GlLevel::k1_2), GL_INVALID_OPERATION)) return std::nullopt;
  ImagingState& imaging = pixel_state(gl).imaging;
  for (size_t i = 0; i < kTableTargets.size(); ++i) {
    if (target == kTableTargets[i])
      return TableTarget{&imaging.tables[i], false, &imaging.modes.table_definition[i]};
    if (proxy_allowed && target == GL_PROXY_COLOR_TABLE + i)
      return TableTarget{&imaging.proxy_tables[i], true};
  }
  gl.error(GL_INVALID_ENUM);
  return std::nullopt;
}

std::optional<ImagingTable> checked_table(Context& gl, GLenum internal_format, GLsizei width,
                                          const TableTarget& target) {
  const bool palette = target.palette != nullptr;
  // A palette takes the formats of a texture, which include a count of components.
  const auto format = find_internal_format(internal_format, config::GlLevel::k1_1);
  if (palette && format && format->is_component_count()) internal_format = format->base_name;
  auto table = checked_table_format(gl, internal_format);
  if (!table || !set_table_width(gl, *table, width, target.proxy,
                                 palette ? kMaxPaletteWidth : kMaxTableWidth))
    return std::nullopt;
  return table;
}

bool checked_range(Context& gl, const ImagingTable& table, GLsizei start, GLsizei count) {
  return gl.check(start >= 0 && count >= 0 && int64_t{start} + count <= table.width,
                  GL_INVALID_VALUE);
}

void fill(const TableTarget& target, size_t start, const Entries& entries) {
  target.table->entries.resize(target.table->width);
  for (Pixel entry : entries) {
    if (target.definition != nullptr) target.definition->apply(entry);
    for (double& component : entry) component = datapath::clamp_value(component, 0, 1);
    target.table->entries[start++] = entry;
  }
  if (target.palette != nullptr) target.palette->update_colours();
}

ImageSize row_of(int64_t width) { return {static_cast<uint32_t>(width), 1, 1}; }

}  // namespace

namespace api {

void color_table(Context& gl, GLenum target, GLenum internal_format, GLsizei width, GLenum format,
                 GLenum type, Memory table) {
  const auto found = checked_target(gl, target, true);
  if (!found) return;
  const auto shape = checked_table(gl, internal_format, width, *found);
  if (!shape) return;
  if (found->proxy) {
    if (checked_colour_image(gl, format, type, {})) *found->table = *shape;
  } else if (const auto entries = unpack_entries(gl, row_of(width), format, type, table)) {
    *found->table = *shape;
    fill(*found, 0, *entries);
  }
}

void color_sub_table(Context& gl, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, Memory data) {
  const auto found = checked_target(gl, target, false);
  if (!found || !checked_range(gl, *found->table, start, count)) return;
  if (const auto entries = unpack_entries(gl, row_of(count), format, type, data))
    fill(*found, start, *entries);
}

void copy_color_table(Context& gl, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width) {
  const auto found = checked_target(gl, target, false);
  if (!found) return;
  const auto shape = checked_table(gl, internal_format, width, *found);
  if (!shape) return;
  *found->table = *shape;
  fill(*found, 0, copy_entries(gl, x, y, row_of(width)));
}

void copy_color_sub_table(Context& gl, GLenum target, GLsizei start, GLint x, GLint y,
                          GLsizei width) {
  const auto found = checked_target(gl, target, false);
  if (found && checked_range(gl, *found->table, start, width))
    fill(*found, start, copy_entries(gl, x, y, row_of(width)));
}

void color_table_parameter(Context& gl, GLenum target, GLenum name, Numbers values) {
  const auto found = checked_target(gl, target, false);
  if (!found || !gl.check(found->definition != nullptr &&
                              (name == GL_COLOR_TABLE_SCALE || name == GL_COLOR_TABLE_BIAS),
                          GL_INVALID_ENUM))
    return;
  set_four(name == GL_COLOR_TABLE_SCALE ? found->definition->scale : found->definition->bias,
           values);
}

void get_color_table(Context& gl, GLenum target, GLenum format, GLenum type, Memory table) {
  if (const auto found = checked_target(gl, target, false)) {
    pack_entries(gl, found->table->entries, found->table->base, row_of(found->table->width), format,
                 type, table);
  }
}

void get_color_table_parameter(Context& gl, GLenum target, GLenum name, Results results) {
  const bool scale_or_bias = name == GL_COLOR_TABLE_SCALE || name == GL_COLOR_TABLE_BIAS;
  const auto found = checked_target(gl, target, !scale_or_bias);
  if (!found) return;
  if (scale_or_bias && found->definition != nullptr)
    return results.put_all(name == GL_COLOR_TABLE_SCALE ? found->definition->scale
                                                        : found->definition->bias);
  if (name == GL_COLOR_TABLE_FORMAT) return results.put(found->table->format);
  if (name == GL_COLOR_TABLE_WIDTH) return results.put(found->table->width);
  if (name < GL_COLOR_TABLE_RED_SIZE || name > GL_COLOR_TABLE_INTENSITY_SIZE)
    return gl.error(GL_INVALID_ENUM);
  const uint32_t bits = component_bits(*found->table, name - GL_COLOR_TABLE_RED_SIZE);
  results.put(found->palette != nullptr ? std::min(bits, kPaletteBits) : bits);
}

}  // namespace api
}  // namespace texsim::gl
