#include <algorithm>
#include <cmath>

#include "texsim/board/raster/primitives.hpp"

namespace texsim::board {
namespace {

// The pixels whose centres lie in a square, with its right and top edges, cut to the clip box.
Box square(double x, double y, double side, const Box& clip) {
  const auto edge = [&](double centre, double sign, int32_t low, int32_t high) {
    return std::clamp(floor_to_int(centre + sign * side / 2 + 0.5), low, high);
  };
  return {edge(x, -1, clip.left, clip.right), edge(y, -1, clip.bottom, clip.top),
          edge(x, 1, clip.left, clip.right), edge(y, 1, clip.bottom, clip.top)};
}

void set_sprite_planes(const packet::RasterRegisters& raster, double x, double y, double size,
                       Interpolants& planes) {
  planes.origin_x = floor_to_int(x);
  planes.origin_y = floor_to_int(y);
  const auto s_rate = static_cast<float>(1 / size);
  const float t_rate = raster.sprite_t_up != 0 ? s_rate : -s_rate;
  const auto s = static_cast<float>(0.5 + (planes.origin_x + 0.5 - x) * s_rate);
  const auto t = static_cast<float>(0.5 + (planes.origin_y + 0.5 - y) * t_rate);
  for (uint32_t stage = 0; stage < kTextureStages; ++stage) {
    if (((raster.sprite_stages >> stage) & 1) == 0) continue;
    planes.texture[stage] = {{{s, s_rate, 0}, {t, 0, t_rate}, {}, {1, 0, 0}}};
  }
}

void emit_disc(double x, double y, double size, FragmentWriter& out) {
  const Box box = square(x, y, size + 1, out.clip());
  for (int32_t row = box.bottom; row < box.top; ++row) {
    for (int32_t column = box.left; column < box.right; ++column) {
      const double from_centre = std::hypot(column + 0.5 - x, row + 0.5 - y);
      covered_fragment(column, row, edge_coverage(size / 2 - from_centre), out);
    }
  }
}

}  // namespace

void rasterise_point(const RasterConfig& config, const packet::Vertex& point, FragmentWriter& out) {
  const packet::RasterRegisters& raster = out.draw().registers->raster;
  const double x = snapped(config, point.x);
  const double y = snapped(config, point.y);
  const double size = datapath::clamp_or_low(point.point_size, 1, packet::kMaxPointSize);
  set_up_constant(out.draw(), point, out.planes());
  if (out.draw().word == FragmentWord::kCoverage) return emit_disc(x, y, size, out);

  const bool sprite = raster.point_sprites != 0;
  if (sprite) set_sprite_planes(raster, x, y, size, out.planes());
  // GL does not say which way a size of n + 1/2 rounds. Mesa rounds it down.
  const Box box = square(x, y, sprite ? size : std::ceil(size - 0.5), out.clip());
  for (int32_t row = box.bottom; row < box.top; ++row) out.span(box.left, box.right, row);
}

}  // namespace texsim::board
