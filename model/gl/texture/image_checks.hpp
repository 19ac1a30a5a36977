#pragma once

#include <optional>

#include "texsim/gl/texture/texture_state.hpp"

// The arguments that the calls on texture images share. Whatever returns nothing or false has
// raised a GL error, and nothing here changes any other state.
namespace texsim::gl {

// One image of the texture that is bound to a target, or of a proxy.
struct ImageAddress {
  const Target* target = nullptr;
  LevelKey key;
  bool proxy = false;

  const TextureImage& image(const Context& gl) const;
};

enum class Proxies : uint8_t { kRefused, kAllowed };

// Any number of dimensions will do if none is given.
std::optional<ImageAddress> checked_address(Context& gl, GLenum target, GLint level,
                                            std::optional<Dimensions> dimensions, Proxies proxies);

// The image that a definition would make. `size` counts the border. For a proxy that the board
// could not hold, it is undefined.
std::optional<TextureImage> checked_definition(Context& gl, const ImageAddress& address,
                                               GLenum internal_format, ImageSize size,
                                               GLint border);

// Signed, as a border lies at -1.
struct SubImageOffset {
  GLint x = 0;
  GLint y = 0;
  GLint z = 0;
};

// Where a box lies in an image that has been defined.
std::optional<driver::Offset> checked_box(Context& gl, const TextureImage& image,
                                          SubImageOffset offset, ImageSize size);

// A format and type that a texture can be given in.
std::optional<HostImage> checked_texture_pixels(Context& gl, GLenum format, GLenum type,
                                                ImageSize size);
// Colours go with colours, integers with integers and depths with depths. Only indices
// make a paletted texture.
bool check_same_kind(Context& gl, PixelKind kind, const InternalFormat& format);

}  // namespace texsim::gl
