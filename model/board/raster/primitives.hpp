#pragma once

#include <cmath>
#include <cstdint>
#include <span>

#include "texsim/board/raster/fragment_writer.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/packet/commands.hpp"

// Which pixels a primitive covers, in the board's order. Vertices lie inside the guard band.
namespace texsim::board {

using RasterConfig = config::BoardConfig::Raster;

void rasterise_triangle(const RasterConfig& config, const packet::Vertex& a,
                        const packet::Vertex& b, const packet::Vertex& c, FragmentWriter& out);

// `stipple_step` counts the fragments since the stipple pattern was reset.
void rasterise_line(const RasterConfig& config, const packet::Vertex& a, const packet::Vertex& b,
                    uint32_t& stipple_step, FragmentWriter& out);

void rasterise_point(const RasterConfig& config, const packet::Vertex& point, FragmentWriter& out);

uint64_t image_words(const packet::DrawPixels& image);
void rasterise_image(const packet::DrawPixels& image, std::span<const uint32_t> words,
                     FragmentWriter& out);

// A window coordinate in units of the subpixel grid, and the same in pixels.
inline int64_t to_grid(const RasterConfig& config, float coordinate) {
  return std::lrint(coordinate * static_cast<float>(1 << config.subpixel_bits));
}
inline double snapped(const RasterConfig& config, float coordinate) {
  return static_cast<double>(to_grid(config, coordinate)) / (1 << config.subpixel_bits);
}

inline int32_t floor_to_int(double value) { return static_cast<int32_t>(std::floor(value)); }

// How much of a pixel lies inside an edge when its centre is `distance` inside it.
inline double edge_coverage(double distance) { return std::clamp(distance + 0.5, 0.0, 1.0); }

inline void covered_fragment(int32_t x, int32_t y, double coverage, FragmentWriter& out) {
  const uint8_t word = datapath::unit_to_channel(static_cast<float>(coverage));
  if (word != 0) out.fragment(x, y, word);
}

}  // namespace texsim::board
