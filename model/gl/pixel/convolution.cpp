#include "texsim/gl/pixel/convolution.hpp"

#include <algorithm>
#include <memory>

#include "texsim/driver/texture/base_format.hpp"

namespace texsim::gl {
namespace {

class Convolver {
 public:
  Convolver(const Convolution& convolution, driver::PixelRows source)
      : source_(std::move(source)),
        modes_(*convolution.modes),
        components_(driver::components_of(convolution.filter->base)),
        width_(convolution.filter->width),
        height_(convolution.filter->height),
        window_(height_) {
    const std::vector<Pixel>& entries = convolution.filter->entries;
    for (int m = 0; m < height_; ++m) {
      for (int n = 0; n < width_; ++n) {
        const bool separable = convolution.kind == kSeparableFilter;
        Pixel weight = entries[separable ? n : m * width_ + n];
        for (unsigned slot = 0; separable && slot < 4; ++slot)
          weight[slot] *= entries[width_ + m][slot];
        weights_.push_back(components_.spread(weight));
      }
    }
    std::ranges::copy(modes_.border_colour, border_colour_.begin());
  }

  void read(uint32_t y, uint32_t z, std::span<Pixel> row) {
    const bool reduce = modes_.border == GL_REDUCE;
    const int64_t left = reduce ? 0 : -(width_ / 2);
    const int64_t bottom = int64_t{y} - (reduce ? 0 : height_ / 2);
    for (size_t x = 0; x < row.size(); ++x)
      row[x] = filtered(left + static_cast<int64_t>(x), bottom, z);
  }

 private:
  struct Row {
    int64_t y = -1;
    uint32_t z = 0;
    std::vector<Pixel> pixels;
  };

  // Components that the filter lacks come from under its centre.
  Pixel filtered(int64_t left, int64_t bottom, uint32_t z) {
    Pixel sum{};
    for (int m = 0; m < height_; ++m) {
      for (int n = 0; n < width_; ++n) {
        const Pixel& pixel = at(left + n, bottom + m, z);
        for (unsigned slot = 0; slot < 4; ++slot)
          sum[slot] += pixel[slot] * weights_[m * width_ + n][slot];
      }
    }
    const Pixel& centre = at(left + width_ / 2, bottom + height_ / 2, z);
    for (unsigned slot = 0; slot < 4; ++slot) {
      if (!components_.supplies(slot)) sum[slot] = centre[slot];
    }
    return sum;
  }

  const Pixel& at(int64_t x, int64_t y, uint32_t z) {
    const int64_t inside_x = std::clamp<int64_t>(x, 0, source_.size.width - 1);
    const int64_t inside_y = std::clamp<int64_t>(y, 0, source_.size.height - 1);
    if (modes_.border == GL_CONSTANT_BORDER && (inside_x != x || inside_y != y))
      return border_colour_;
    Row& row = window_[inside_y % height_];
    if (row.y != inside_y || row.z != z) {
      row = {inside_y, z, std::vector<Pixel>(source_.size.width)};
      source_.read(inside_y, z, row.pixels);
    }
    return row.pixels[inside_x];
  }

  driver::PixelRows source_;
  const FilterModes& modes_;
  driver::BaseComponents components_;
  int width_;
  int height_;
  std::vector<Row> window_;  // the source rows under the filter
  std::vector<Pixel> weights_;
  Pixel border_colour_{};
};

uint32_t reduced(uint32_t size, uint32_t filter) { return size >= filter ? size - filter + 1 : 0; }

}  // namespace

datapath::Extent Convolution::result_size(datapath::Extent source) const {
  if (modes->border != GL_REDUCE) return source;
  return {reduced(source.width, filter->width), reduced(source.height, filter->height),
          source.depth};
}

driver::PixelRows Convolution::apply(driver::PixelRows source) const {
  const datapath::Extent size = result_size(source.size);
  return {size, [convolver = std::make_shared<Convolver>(*this, std::move(source))](
                    uint32_t y, uint32_t z, std::span<Pixel> row) { convolver->read(y, z, row); }};
}

}  // namespace texsim::gl
