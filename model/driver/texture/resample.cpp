#include "texsim/driver/texture/resample.hpp"

#include <algorithm>
#include <cmath>

#include "texsim/datapath/upload/texel.hpp"

namespace texsim::driver {
namespace {

using Tap = Resampling::Tap;
using Taps = Resampling::Taps;

// The box is never narrower than a source texel, so enlarging interpolates linearly.
Taps box_taps(uint32_t index, uint32_t from, uint32_t to, uint32_t border) {
  const double ratio = static_cast<double>(from) / to;
  const double centre = (index + 0.5) * ratio;
  const double half_width = std::max(ratio, 1.0) / 2;
  const double low = std::max(centre - half_width, 0.0);
  const double high = std::min<double>(centre + half_width, from);
  Taps taps;
  for (auto i = static_cast<uint32_t>(low); i < high; ++i) {
    taps.push_back(
        {i + border, (std::min(high, i + 1.0) - std::max<double>(low, i)) / (high - low)});
  }
  return taps;
}

std::vector<Taps> axis_taps(uint32_t from, uint32_t to, uint32_t border) {
  std::vector<Taps> axis;
  if (border != 0) axis.push_back({{0, 1}});
  for (uint32_t i = 0; i < to - 2 * border; ++i) {
    axis.push_back(box_taps(i, from - 2 * border, to - 2 * border, border));
  }
  if (border != 0) axis.push_back({{from - 1, 1}});
  return axis;
}

void convert_colours(Pixel& pixel, double (*convert)(double)) {
  std::transform(pixel.begin(), pixel.begin() + datapath::kAlphaSlot, pixel.begin(), convert);
}

Pixel filter(const StoredImage& source, const Taps& xs, const Taps& ys, const Taps& zs) {
  // A mean of indices would name an unrelated colour.
  const auto middle = [](const Taps& taps) {
    return std::ranges::max(taps, {}, &Tap::weight).index;
  };
  if (source.format().indexed()) return source.texel(middle(xs), middle(ys), middle(zs));

  const bool srgb = source.format().srgb;
  Pixel sum{};
  for (const Tap& z : zs) {
    for (const Tap& y : ys) {
      for (const Tap& x : xs) {
        Pixel texel = source.texel(x.index, y.index, z.index);
        if (srgb) convert_colours(texel, datapath::srgb_to_linear);
        for (unsigned slot = 0; slot < 4; ++slot)
          sum[slot] += texel[slot] * x.weight * y.weight * z.weight;
      }
    }
  }
  if (srgb) convert_colours(sum, datapath::linear_to_srgb);
  return sum;
}

}  // namespace

PixelRows resampled(const StoredImage& source, Extent border, Extent size) {
  return Resampling(source.size(), border, size).rows(TexelBox::of({}, size), source, {});
}

Resampling::Resampling(Extent from, Extent border, Extent to)
    : axes_{axis_taps(from.width, to.width, border.width),
            axis_taps(from.height, to.height, border.height),
            axis_taps(from.depth, to.depth, border.depth)} {}

TexelBox Resampling::affected_by(const TexelBox& changed) const {
  TexelBox part;
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    part.begin[axis] = std::ranges::count_if(
        axes_[axis], [&](const Taps& taps) { return taps.back().index < changed.begin[axis]; });
    part.end[axis] = std::ranges::count_if(
        axes_[axis], [&](const Taps& taps) { return taps.front().index < changed.end[axis]; });
  }
  return part;
}

TexelBox Resampling::source_of(const TexelBox& part) const {
  TexelBox source;
  for (size_t axis = 0; axis < axes_.size(); ++axis) {
    source.begin[axis] = axes_[axis][part.begin[axis]].front().index;
    source.end[axis] = axes_[axis][part.end[axis] - 1].back().index + 1;
  }
  return source;
}

PixelRows Resampling::rows(const TexelBox& part, const StoredImage& source, Offset corner) const {
  const auto taps_within = [&](size_t axis, uint32_t origin) {
    std::vector<Taps> kept(axes_[axis].begin() + part.begin[axis],
                           axes_[axis].begin() + part.end[axis]);
    for (Taps& taps : kept) {
      for (Tap& tap : taps) tap.index -= origin;
    }
    return kept;
  };
  return {part.size(),
          [&source, xs = taps_within(0, corner.x), ys = taps_within(1, corner.y),
           zs = taps_within(2, corner.z)](uint32_t y, uint32_t z, std::span<Pixel> row) {
            for (size_t x = 0; x < row.size(); ++x) row[x] = filter(source, xs[x], ys[y], zs[z]);
          }};
}

}  // namespace texsim::driver
