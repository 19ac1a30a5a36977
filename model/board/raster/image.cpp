#include <algorithm>
#include <cmath>

#include "texsim/board/raster/primitives.hpp"

namespace texsim::board {
namespace {

uint64_t words_per_row(const packet::DrawPixels& image) {
  return image.kind == packet::PixelKind::kBitmap ? (uint64_t{image.width} + 31) / 32 : image.width;
}

// Maps window pixels to image pixels along one axis. A pixel takes the one under its centre.
class Zoom {
 public:
  Zoom(double corner, double factor, uint32_t size, int32_t clip_low, int32_t clip_high)
      : corner_(corner), factor_(factor), size_(size) {
    const auto first_centre_from = [&](double edge) {
      return edge > clip_low
                 ? static_cast<int32_t>(std::ceil(std::min<double>(edge, clip_high) - 0.5))
                 : clip_low;
    };
    const int32_t near = first_centre_from(corner);
    const int32_t far = first_centre_from(corner + factor * size);
    first_ = std::min(near, far);
    end_ = std::isfinite(corner + factor) ? std::max(near, far) : first_;
  }

  int32_t first() const { return first_; }
  int32_t end() const { return end_; }
  uint32_t source(int32_t pixel) const {
    const double position = (pixel + 0.5 - corner_) / factor_;
    const double index = factor_ > 0 ? std::floor(position) : std::ceil(position) - 1;
    return static_cast<uint32_t>(std::clamp(index, 0.0, size_ - 1.0));
  }

 private:
  double corner_;
  double factor_;
  uint32_t size_;
  int32_t first_;
  int32_t end_;
};

}  // namespace

uint64_t image_words(const packet::DrawPixels& image) {
  return words_per_row(image) * image.height;
}

void rasterise_image(const packet::DrawPixels& image, std::span<const uint32_t> words,
                     FragmentWriter& out) {
  const bool bitmap = image.kind == packet::PixelKind::kBitmap;
  const auto corner = [&](float coordinate) {
    return bitmap ? std::floor(coordinate) : coordinate;
  };
  const Box& clip = out.clip();
  const Zoom across(corner(image.at.x), image.zoom_x, image.width, clip.left, clip.right);
  const Zoom up(corner(image.at.y), image.zoom_y, image.height, clip.bottom, clip.top);
  set_up_constant(out.draw(), image.at, out.planes());
  for (int32_t y = up.first(); y < up.end(); ++y) {
    const std::span row = words.subspan(up.source(y) * words_per_row(image));
    for (int32_t x = across.first(); x < across.end(); ++x) {
      const uint32_t column = across.source(x);
      if (!bitmap) {
        out.fragment(x, y, row[column]);
      } else if ((row[column / 32] >> column % 32 & 1) != 0) {
        out.fragment(x, y);
      }
    }
  }
}

}  // namespace texsim::board
