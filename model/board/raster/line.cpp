#include <algorithm>
#include <cmath>
#include <utility>

#include "texsim/board/raster/primitives.hpp"

namespace texsim::board {
namespace {

// GL breaks ties by moving a line a little to the left and far less downwards.
constexpr double kNudgeX = 1e-5;
constexpr double kNudgeY = 1e-10;

// A position along the axis in which the line moves most, and across it.
struct Place {
  double major = 0;
  double minor = 0;
};

class Line {
 public:
  Line(const RasterConfig& config, const packet::Vertex& a, const packet::Vertex& b,
       FragmentWriter& out)
      : raster_(out.draw().registers->raster),
        out_(out),
        steep_(std::abs(to_grid(config, b.y) - to_grid(config, a.y)) >
               std::abs(to_grid(config, b.x) - to_grid(config, a.x))),
        from_(place(snapped(config, a.x) - kNudgeX, snapped(config, a.y) - kNudgeY)),
        to_(place(snapped(config, b.x) - kNudgeX, snapped(config, b.y) - kNudgeY)),
        direction_(to_.major < from_.major ? -1 : 1),
        width_(datapath::clamp_or_low(raster_.line_width, 0, packet::kMaxLineWidth)) {}

  bool empty() const { return from_.major == to_.major; }

  // Values vary along the major axis alone, so a wide line's column is one colour.
  Basis basis() const {
    const double middle = (from_.major + to_.major) / 2;
    const int32_t origin = std::clamp<int32_t>(floor_to_int(middle), 0, packet::kMaxSurfaceSize);
    const double rate = 1 / (to_.major - from_.major);
    return {origin,
            origin,
            {(origin + 0.5 - from_.major) * rate, steep_ ? 0 : rate, steep_ ? rate : 0},
            {}};
  }

  // The diamond-exit rule, with a column of pixels for each fragment of a wide line.
  void emit_aliased(uint32_t& stipple_step) const {
    const auto pixels = std::max(static_cast<int32_t>(std::lround(width_)), 1);
    const double lowering = (pixels - 1) / 2.0;
    const int32_t first = first_column_not_left({from_.major, from_.minor - lowering}, lowering);
    const int32_t end = first_column_not_left({to_.major, to_.minor - lowering}, lowering);
    const int32_t columns = std::max((end - first) * direction_, 0);
    for (int32_t step = 0; step < columns; ++step) {
      const int32_t column = first + step * direction_;
      if (!visible(column) || !stipple_keeps(stipple_step + step)) continue;
      const int32_t lowest = floor_to_int(minor_at(column) - lowering);
      for (int32_t minor = lowest; minor < lowest + pixels; ++minor) {
        const auto [x, y] = pixel(column, minor);
        out_.fragment(x, y);
      }
    }
    stipple_step += columns;
  }

  void emit_smooth(uint32_t& stipple_step) const {
    const double length = std::hypot(to_.major - from_.major, to_.minor - from_.minor);
    const Place along = {(to_.major - from_.major) / length, (to_.minor - from_.minor) / length};
    const double reach = (width_ / 2 + 1) / std::abs(along.major);
    const int32_t last = floor_to_int(std::max(from_.major, to_.major) + reach);
    for (int32_t column = floor_to_int(std::min(from_.major, to_.major) - reach); column <= last;
         ++column) {
      if (!visible(column)) continue;
      const double centre = minor_at(column);
      for (int32_t minor = floor_to_int(centre - reach); minor <= centre + reach; ++minor) {
        const Place offset = {column + 0.5 - from_.major, minor + 0.5 - from_.minor};
        const double ahead = offset.major * along.major + offset.minor * along.minor;
        const double aside = std::abs(offset.minor * along.major - offset.major * along.minor);
        if (!stipple_keeps(stipple_step + floor_to_int(std::max(ahead, 0.0)))) continue;
        const auto [x, y] = pixel(column, minor);
        const double between_sides =
            edge_coverage(width_ / 2 - aside) + edge_coverage(width_ / 2 + aside) - 1;
        const double between_ends = edge_coverage(ahead) + edge_coverage(length - ahead) - 1;
        covered_fragment(x, y, between_sides * between_ends, out_);
      }
    }
    stipple_step += std::lround(length);
  }

 private:
  Place place(double x, double y) const { return steep_ ? Place{y, x} : Place{x, y}; }
  std::pair<int32_t, int32_t> pixel(int32_t major, int32_t minor) const {
    return steep_ ? std::pair(minor, major) : std::pair(major, minor);
  }

  bool visible(int32_t column) const {
    const Box& clip = out_.clip();
    return steep_ ? column >= clip.bottom && column < clip.top
                  : column >= clip.left && column < clip.right;
  }

  double minor_at(int32_t column) const {
    return from_.minor +
           (column + 0.5 - from_.major) * (to_.minor - from_.minor) / (to_.major - from_.major);
  }

  // The first column whose diamond the line has not yet left when it reaches a point.
  int32_t first_column_not_left(Place point, double lowering) const {
    const int32_t column = floor_to_int(point.major);
    const double past_centre = (point.major - (column + 0.5)) * direction_;
    const double diamond = std::floor(minor_at(column) - lowering) + 0.5;
    const bool has_left = past_centre >= 0 && past_centre + std::abs(point.minor - diamond) >= 0.5;
    return has_left ? column + direction_ : column;
  }

  bool stipple_keeps(uint32_t step) const {
    const uint32_t bit = (step / std::max(raster_.line_stipple_factor, 1U)) % 16;
    return ((raster_.line_stipple >> bit) & 1) != 0;
  }

  const packet::RasterRegisters& raster_;
  FragmentWriter& out_;
  bool steep_;
  Place from_;
  Place to_;
  int32_t direction_;
  double width_;
};

}  // namespace

void rasterise_line(const RasterConfig& config, const packet::Vertex& a, const packet::Vertex& b,
                    uint32_t& stipple_step, FragmentWriter& out) {
  const Line line(config, a, b, out);
  if (line.empty()) return;
  set_up(out.draw(), line.basis(), a, b, a, out.planes());
  if (out.draw().word == FragmentWord::kCoverage) {
    line.emit_smooth(stipple_step);
  } else {
    line.emit_aliased(stipple_step);
  }
}

}  // namespace texsim::board
