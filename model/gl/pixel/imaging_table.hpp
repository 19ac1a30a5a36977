#pragma once

#include <optional>
#include <span>
#include <vector>

#include "texsim/gl/numbers.hpp"
#include "texsim/gl/pixel/client_memory.hpp"
#include "texsim/gl/pixel/imaging_state.hpp"

// What colour tables, filters, the histogram and the minmax table have in common. Whatever returns
// nothing or false has raised a GL error.
namespace texsim::gl {

using Entries = std::vector<Pixel>;

// An empty table of that format.
std::optional<ImagingTable> checked_table_format(Context& gl, GLenum internal_format);
// Too wide is GL_TABLE_TOO_LARGE, except for a proxy, which it empties.
bool set_table_width(Context& gl, ImagingTable& table, GLsizei width, bool proxy,
                     uint32_t limit = kMaxTableWidth);

std::optional<HostImage> checked_colour_image(Context& gl, GLenum format, GLenum type,
                                              ImageSize size);
// Pixels as RGBA, without pixel transfer. A null pointer gives zeros.
std::optional<Entries> unpack_entries(Context& gl, ImageSize size, GLenum format, GLenum type,
                                      const Memory& memory);
Entries copy_entries(Context& gl, GLint x, GLint y, ImageSize size);

// Components that the format lacks are returned as zero.
PixelRows entry_rows(std::span<const Pixel> entries, datapath::BaseFormat base,
                     const HostImage& shape);
bool pack_entries(Context& gl, std::span<const Pixel> entries, datapath::BaseFormat base,
                  ImageSize size, GLenum format, GLenum type, const Memory& memory);

void set_four(std::array<float, 4>& values, const Numbers& numbers);
// `channel` counts red, green, blue, alpha, luminance and intensity, as GL's names do.
uint32_t component_bits(const ImagingTable& table, uint32_t channel);

}  // namespace texsim::gl
