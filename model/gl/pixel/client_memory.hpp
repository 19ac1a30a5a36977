#pragma once

#include <cstdint>
#include <optional>

#include "texsim/datapath/upload/pack.hpp"
#include "texsim/datapath/upload/storage_format.hpp"
#include "texsim/driver/texture/pixel_rows.hpp"
#include "texsim/gl/binding.hpp"
#include "texsim/gl/types.hpp"

// Images in the program's memory or in a pixel buffer object. Whatever returns nothing has raised
// a GL error.
namespace texsim::gl {

using ImageSize = datapath::Extent;
using datapath::HostImage;
using datapath::PixelKind;
using driver::ClientPixels;
using driver::PixelRows;

// Only a volume obeys the image height and image skip.
enum class Dimensions : uint8_t { k1 = 1, k2, k3 };

inline PixelKind kind_of(const HostImage& image) { return describe(image.format).kind; }

std::optional<ImageSize> checked_extent(Context& gl, GLsizei width, GLsizei height,
                                        GLsizei depth = 1);
// Checks that the format and type exist at the context's level and go together.
std::optional<HostImage> checked_image(Context& gl, GLenum format, GLenum type, ImageSize size);

// The pointer is null if the program passed none.
std::optional<const uint8_t*> source_bytes(Context& gl, const Memory& memory, uint64_t bytes,
                                           size_t datum);
std::optional<ClientPixels> source_pixels(Context& gl, HostImage image, const Memory& memory,
                                          Dimensions dimensions = Dimensions::k2);

// The pointer is null if there is nowhere to write, as for a capture's read-backs.
std::optional<uint8_t*> target_bytes(Context& gl, const Memory& memory, uint64_t bytes,
                                     size_t datum);

struct PackTarget {
  HostImage shape;
  uint8_t* data = nullptr;

  // Reads the rows even if there is nowhere to write them.
  void pack(const PixelRows& rows, datapath::PackRange range = datapath::PackRange::kUnit) const;
};

std::optional<PackTarget> target_pixels(Context& gl, HostImage image, const Memory& memory,
                                        Dimensions dimensions = Dimensions::k2);

// Stored pixels as a query returns them: only the base format's components, with luminance and
// intensity in red, and red alone as the luminance that is packed.
PixelRows as_returned(PixelRows rows, datapath::BaseFormat base, datapath::PixelFormat format,
                      double absent_alpha);

void keep_source_bytes(Context& gl, RecordedCall& call, size_t argument, uint64_t bytes,
                       size_t datum);

}  // namespace texsim::gl
