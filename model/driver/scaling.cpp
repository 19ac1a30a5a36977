#include "texsim/driver/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace texsim::driver {
namespace {

constexpr int32_t kSide = packet::kMaxSurfaceSize;

int32_t scaled_edge(int32_t edge, float scale) {
  return static_cast<int32_t>(std::min<double>(std::round(double{scale} * edge), kSide));
}

// Everything outside the largest surface reads alike, so one pixel beyond it stands for the rest.
int32_t under_centre(int32_t pixel, float scale) {
  return static_cast<int32_t>(std::clamp<double>(std::floor((pixel + 0.5) * scale), -1, kSide));
}

}  // namespace

packet::Rectangle scaled(const packet::Rectangle& area, float scale) {
  const int32_t x = scaled_edge(area.x, scale);
  const int32_t y = scaled_edge(area.y, scale);
  return {x, y, scaled_edge(area.x + area.width, scale) - x,
          scaled_edge(area.y + area.height, scale) - y};
}

packet::Vertex scaled(packet::Vertex vertex, float scale) {
  vertex.x *= scale;
  vertex.y *= scale;
  vertex.point_size = std::clamp(vertex.point_size * scale, 1.0F, packet::kMaxPointSize);
  return vertex;
}

packet::Registers scaled(packet::Registers registers, float scale) {
  scale = scale_of(registers.target.surface, scale);
  registers.target.scissor = scaled(registers.target.scissor, scale);
  float& line_width = registers.raster.line_width;
  line_width = std::clamp(line_width * scale, 1.0F, packet::kMaxLineWidth);
  return registers;
}

packet::DrawPixels scaled(packet::DrawPixels image, float scale) {
  image.at = scaled(image.at, scale);
  image.zoom_x *= scale;
  image.zoom_y *= scale;
  return image;
}

packet::Rectangle area_to_read(const packet::Rectangle& area, float scale) {
  const int32_t x = under_centre(area.x, scale);
  const int32_t y = under_centre(area.y, scale);
  return {x, y, under_centre(area.x + area.width - 1, scale) + 1 - x,
          under_centre(area.y + area.height - 1, scale) + 1 - y};
}

std::vector<uint8_t> unscaled_pixels(std::span<const uint8_t> read, const packet::Rectangle& area,
                                     float scale) {
  constexpr size_t kWord = sizeof(uint32_t);
  const packet::Rectangle from = area_to_read(area, scale);
  std::vector<uint8_t> pixels(kWord * area.width * area.height);
  uint8_t* out = pixels.data();
  for (int32_t y = area.y; y < area.y + area.height; ++y) {
    const size_t row = under_centre(y, scale) - from.y;
    for (int32_t x = area.x; x < area.x + area.width; ++x, out += kWord) {
      const size_t column = under_centre(x, scale) - from.x;
      std::memcpy(out, &read[kWord * (row * from.width + column)], kWord);
    }
  }
  return pixels;
}

}  // namespace texsim::driver
