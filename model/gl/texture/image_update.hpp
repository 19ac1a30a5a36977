#pragma once

#include "texsim/gl/texture/image_checks.hpp"

namespace texsim::gl {

// Replaces an image with zeros, or sets a proxy's state. True if it then awaits its texels.
bool define_image(Context& gl, const ImageAddress& address, const TextureImage& image);

// Call when an image has its texels, or is to have none.
void finish_image(Context& gl, const ImageAddress& address);

}  // namespace texsim::gl
