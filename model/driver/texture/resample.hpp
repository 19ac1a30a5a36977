#pragma once

#include <array>
#include <vector>

#include "texsim/driver/texture/stored_image.hpp"
#include "texsim/driver/texture/texel_box.hpp"

namespace texsim::driver {

// The image at another size, by a box filter. Both sizes count the border, whose texels are
// filtered only along their own edge. Indices are picked, not mixed. The result refers to `source`.
PixelRows resampled(const StoredImage& source, Extent border, Extent size);

// The same, for a part of the result.
class Resampling {
 public:
  struct Tap {
    uint32_t index;
    double weight;
  };
  using Taps = std::vector<Tap>;

  Resampling(Extent from, Extent border, Extent to);

  // The part of the result that a part of the source counts towards, and the reverse.
  TexelBox affected_by(const TexelBox& changed) const;
  TexelBox source_of(const TexelBox& part) const;

  // `source` starts at `corner` and holds source_of(part). The result refers to it.
  PixelRows rows(const TexelBox& part, const StoredImage& source, Offset corner) const;

 private:
  std::array<std::vector<Taps>, 3> axes_;
};

}  // namespace texsim::driver
