#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "texsim/board/raster/primitives.hpp"

namespace texsim::board {
namespace {

constexpr int32_t kMaxTile = 64;

// Smooth triangles count 4 x 4 samples in each pixel.
constexpr int32_t kSamplesPerSide = 4;

struct GridPoint {
  int64_t x = 0;
  int64_t y = 0;
};

// With no defaults, so that each triangle need not clear an array of them.
struct Run {
  int32_t left;
  int32_t right;
};

int64_t divide_down(int64_t value, int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

// For successive rows, the first pixel whose centre is on or right of a rising edge. It keeps
// the quotient and the remainder of a division, so it is exact. `unit` is a pixel on the grid.
class EdgeWalker {
 public:
  EdgeWalker() = default;
  EdgeWalker(GridPoint from, GridPoint to, int64_t row, int64_t unit)
      : divisor_((to.y - from.y) * unit) {
    const int64_t centre = row * unit + unit / 2;
    // Where the edge crosses the centre of the row, as a fraction of pixels that is rounded up.
    const int64_t dividend =
        (from.x - unit / 2) * (to.y - from.y) + (centre - from.y) * (to.x - from.x) + divisor_ - 1;
    pixel_ = divide_down(dividend, divisor_);
    remainder_ = dividend - pixel_ * divisor_;
    pixel_step_ = divide_down((to.x - from.x) * unit, divisor_);
    remainder_step_ = (to.x - from.x) * unit - pixel_step_ * divisor_;
  }

  int32_t next() {
    const int64_t pixel = pixel_;
    remainder_ += remainder_step_;
    const bool carry = remainder_ >= divisor_;
    remainder_ -= carry ? divisor_ : 0;
    pixel_ += pixel_step_ + (carry ? 1 : 0);
    return static_cast<int32_t>(pixel);
  }

 private:
  int64_t divisor_ = 1;
  int64_t pixel_ = 0;
  int64_t remainder_ = 0;
  int64_t pixel_step_ = 0;
  int64_t remainder_step_ = 0;
};

// The covered run of each row, bottom to top. A centre on a left or bottom edge is inside.
class Scan {
 public:
  Scan(std::array<GridPoint, 3> corners, uint32_t subpixel_bits, const Box& clip)
      : unit_(int64_t{1} << subpixel_bits), clip_(clip) {
    if (corners[0].y > corners[1].y) std::swap(corners[0], corners[1]);
    if (corners[1].y > corners[2].y) std::swap(corners[1], corners[2]);
    if (corners[0].y > corners[1].y) std::swap(corners[0], corners[1]);
    corners_ = corners;
    const auto row_at_or_above = [&](GridPoint point) {
      const int64_t row = (point.y + unit_ / 2 - 1) >> subpixel_bits;
      return static_cast<int32_t>(std::clamp<int64_t>(row, clip.bottom, clip.top));
    };
    row_ = row_at_or_above(corners[0]);
    middle_row_ = row_at_or_above(corners[1]);
    end_row_ = row_at_or_above(corners[2]);
    if (row_ < end_row_) long_edge_ = {corners[0], corners[2], row_, unit_};
    if (row_ < middle_row_) short_edge_ = {corners[0], corners[1], row_, unit_};
  }

  int32_t row() const { return row_; }
  bool done() const { return row_ >= end_row_; }

  Run next() {
    if (row_ == middle_row_) short_edge_ = {corners_[1], corners_[2], row_, unit_};
    ++row_;
    const int32_t a = std::clamp(long_edge_.next(), clip_.left, clip_.right);
    const int32_t b = std::clamp(short_edge_.next(), clip_.left, clip_.right);
    return {std::min(a, b), std::max(a, b)};
  }

 private:
  int64_t unit_;
  Box clip_;
  std::array<GridPoint, 3> corners_;
  int32_t row_;
  int32_t middle_row_;
  int32_t end_row_;
  EdgeWalker long_edge_;
  EdgeWalker short_edge_;
};

bool stipple_keeps(const packet::RasterRegisters& raster, int32_t x, int32_t y) {
  if (raster.stipple_triangles == 0) return true;
  const uint32_t row = raster.triangle_stipple[y % 32];
  return ((row >> (x % 32)) & 1) != 0;
}

void emit_stippled(Run run, int32_t y, FragmentWriter& out) {
  for (int32_t x = run.left; x < run.right; ++x) {
    if (stipple_keeps(out.draw().registers->raster, x, y)) out.fragment(x, y);
  }
}

inline void emit_run(Run run, int32_t y, FragmentWriter& out) {
  if (out.draw().registers->raster.stipple_triangles != 0) return emit_stippled(run, y, out);
  out.span(run.left, run.right, y);
}

inline void emit_spans(std::span<const Span> spans, FragmentWriter& out) {
  if (out.draw().registers->raster.stipple_triangles == 0) return out.spans(spans);
  for (const Span& span : spans) emit_stippled({span.x, span.x + span.fragments}, span.y, out);
}

void emit_scanlines(Scan& scan, FragmentWriter& out) {
  while (!scan.done()) {
    const int32_t y = scan.row();
    emit_run(scan.next(), y, out);
  }
}

// Tiles are fixed to the window. Each row of them goes left to right, and each tile bottom to top.
void emit_tiles(Scan& scan, int32_t tile, FragmentWriter& out) {
  std::array<Run, kMaxTile> runs;
  std::array<Span, kMaxTile> spans;
  while (!scan.done()) {
    const int32_t bottom = scan.row();
    int32_t rows = 0;
    Run extent = {std::numeric_limits<int32_t>::max(), 0};
    do {
      const Run run = scan.next();
      runs[rows++] = run;
      extent = {std::min(extent.left, run.left), std::max(extent.right, run.right)};
    } while (!scan.done() && (scan.row() & (tile - 1)) != 0);

    const int32_t first_tile_left = extent.left & ~(tile - 1);
    for (int32_t left = first_tile_left; left < extent.right; left += tile) {
      // Which rows reach into the tile is too random for branches.
      size_t count = 0;
      for (int32_t row = 0; row < rows; ++row) {
        const int32_t from = std::max(runs[row].left, left);
        const int32_t length = std::min(runs[row].right, left + tile) - from;
        spans[count] = {static_cast<uint16_t>(from), static_cast<uint16_t>(bottom + row),
                        static_cast<uint16_t>(length)};
        count += length > 0 ? 1 : 0;
      }
      emit_spans(std::span(spans).first(count), out);
    }
  }
}

void emit_smooth(std::array<GridPoint, 3> corners, uint32_t subpixel_bits, FragmentWriter& out) {
  constexpr int32_t kSide = kSamplesPerSide;
  for (GridPoint& corner : corners) corner = {corner.x * kSide, corner.y * kSide};
  const Box& clip = out.clip();
  Scan scan(corners, subpixel_bits,
            {clip.left * kSide, clip.bottom * kSide, clip.right * kSide, clip.top * kSide});
  while (!scan.done()) {
    const int32_t y = scan.row() / kSide;
    std::array<Run, kSide> runs = {};
    Run extent = {std::numeric_limits<int32_t>::max(), 0};
    for (size_t i = 0; !scan.done() && scan.row() / kSide == y; ++i) {
      runs[i] = scan.next();
      extent = {std::min(extent.left, runs[i].left), std::max(extent.right, runs[i].right)};
    }
    for (int32_t x = extent.left / kSide; x * kSide < extent.right; ++x) {
      int32_t samples = 0;
      for (const Run run : runs) {
        samples +=
            std::max(std::min(run.right, (x + 1) * kSide) - std::max(run.left, x * kSide), 0);
      }
      if (stipple_keeps(out.draw().registers->raster, x, y)) {
        covered_fragment(x, y, samples / double{kSide * kSide}, out);
      }
    }
  }
}

struct Point {
  double x = 0;
  double y = 0;
};
using Triangle = std::array<Point, 3>;

double twice_area(const Triangle& triangle) {
  const auto [a, b, c] = triangle;
  return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

// Values are fitted to the exact vertices, so that snapping moves edges and not textures. A sliver
// that snapping has widened is fitted as snapped, or its values would run far out of range.
Triangle fitted_triangle(const Triangle& exact, const Triangle& snapped) {
  return twice_area(exact) / twice_area(snapped) > 0.5 ? exact : snapped;
}

// The origin is the centroid, moved onto the largest surface. It must not depend on the scissor box
// or on the order of traversal, or neither could change without changing a pixel.
Basis barycentric_basis(const Triangle& triangle) {
  const auto [a, b, c] = triangle;
  const auto origin = [](double sum) {
    return std::clamp<int32_t>(static_cast<int32_t>(sum * (1.0 / 3)), 0, packet::kMaxSurfaceSize);
  };
  Basis basis = {origin(a.x + b.x + c.x), origin(a.y + b.y + c.y), {}, {}};
  const Point offset = {basis.origin_x + 0.5 - a.x, basis.origin_y + 0.5 - a.y};
  const double inverse_area = 1 / twice_area(triangle);
  const auto share = [&](double rise_x, double rise_y) -> Basis::Share {
    const double per_x = rise_x * inverse_area;
    const double per_y = rise_y * inverse_area;
    return {per_x * offset.x + per_y * offset.y, per_x, per_y};
  };
  basis.second = share(c.y - a.y, a.x - c.x);
  basis.third = share(a.y - b.y, b.x - a.x);
  return basis;
}

}  // namespace

void rasterise_triangle(const RasterConfig& config, const packet::Vertex& a,
                        const packet::Vertex& b, const packet::Vertex& c, FragmentWriter& out) {
  const auto on_grid = [&](const packet::Vertex& vertex) {
    return GridPoint{to_grid(config, vertex.x), to_grid(config, vertex.y)};
  };
  const std::array corners = {on_grid(a), on_grid(b), on_grid(c)};
  const double pixels_per_unit = 1.0 / (1 << config.subpixel_bits);
  const auto in_pixels = [&](GridPoint point) {
    return Point{point.x * pixels_per_unit, point.y * pixels_per_unit};
  };
  const Triangle snapped = {in_pixels(corners[0]), in_pixels(corners[1]), in_pixels(corners[2])};
  if (twice_area(snapped) == 0) return;

  const bool smooth = out.draw().word == FragmentWord::kCoverage;
  Scan scan(corners, config.subpixel_bits, out.clip());
  if (scan.done() && !smooth) return;
  const Triangle exact = {{{a.x, a.y}, {b.x, b.y}, {c.x, c.y}}};
  set_up(out.draw(), barycentric_basis(fitted_triangle(exact, snapped)), a, b, c, out.planes());
  if (smooth) {
    emit_smooth(corners, config.subpixel_bits, out);
  } else if (config.order == config::RasterOrder::kTiled) {
    emit_tiles(scan, static_cast<int32_t>(config.tile), out);
  } else {
    emit_scanlines(scan, out);
  }
}

}  // namespace texsim::board
