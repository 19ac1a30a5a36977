#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "texsim/packet/commands.hpp"

// What a program asks for, in the pixels of a window that is `scale` times as wide and as high.
namespace texsim::driver {

// Only windows are scaled. The other surfaces hold textures, whose sizes are the program's.
inline float scale_of(uint32_t surface, float scale) {
  return packet::off_screen(surface) ? 1 : scale;
}

// Rectangles that touched still touch.
packet::Rectangle scaled(const packet::Rectangle& area, float scale);
packet::Vertex scaled(packet::Vertex vertex, float scale);
packet::Registers scaled(packet::Registers registers, float scale);
packet::DrawPixels scaled(packet::DrawPixels image, float scale);

// The scaled pixels that lie under the centres of an area's pixels are all within this.
packet::Rectangle area_to_read(const packet::Rectangle& area, float scale);
// Those pixels, a word each, from the words of area_to_read().
std::vector<uint8_t> unscaled_pixels(std::span<const uint8_t> read, const packet::Rectangle& area,
                                     float scale);

}  // namespace texsim::driver
