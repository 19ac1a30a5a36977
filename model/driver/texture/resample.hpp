#pragma once

#include "texsim/driver/texture/stored_image.hpp"

namespace texsim::driver {

// The image at another size, by a box filter. Both sizes count the border, whose texels are
// filtered only along their own edge. The result refers to `source`.
PixelRows resampled(const StoredImage& source, Extent border, Extent size);

}  // namespace texsim::driver
