#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "texsim/board/work.hpp"
#include "texsim/config/board_config.hpp"
#include "texsim/datapath/colour.hpp"
#include "texsim/packet/commands.hpp"

namespace texsim::board {

// Pixels x in [left, right) and y in [bottom, top).
struct Box {
  int32_t left = 0;
  int32_t bottom = 0;
  int32_t right = 0;
  int32_t top = 0;

  uint64_t pixels() const { return uint64_t{1} * (right - left) * (top - bottom); }
};

// One window's buffers, bottom row first, each with kMaxLanes of slack at its end.
struct Surface {
  uint32_t width = 0;
  uint32_t height = 0;
  std::vector<datapath::Rgba8> front;
  std::vector<datapath::Rgba8> back;
  std::vector<uint32_t> depth_stencil;
  std::vector<std::array<int16_t, 4>> accumulation;  // empty until it is used
  // These buffers hold 16-bit values, widened.
  bool narrow_colour = false;
  bool narrow_depth = false;

  size_t index(int32_t x, int32_t y) const { return size_t{width} * y + x; }
  Box clip(const packet::Rectangle& area) const;

  // For the work log: a box of these buffers, of which there are none until the caller says.
  PixelArea area(uint32_t id, const Box& box) const;
  // The part of a rectangle that read_row() finds in one buffer.
  PixelArea area_read(uint32_t id, uint32_t buffer, const packet::Rectangle& rectangle) const;

  // Calls visit(pixels) for each colour buffer of a set.
  template <class Visit>
  void for_each_colour_buffer(uint32_t buffers, Visit&& visit) {
    if ((buffers & packet::kFrontBuffer) != 0) visit(front.data());
    if ((buffers & packet::kBackBuffer) != 0) visit(back.data());
  }

  // Calls visit(index of the first pixel, pixels) for each row of a box.
  template <class Visit>
  void for_each_row(const Box& box, Visit&& visit) const {
    for (int32_t y = box.bottom; y < box.top; ++y) visit(index(box.left, y), box.right - box.left);
  }

  // Asks the host for the depths and the back buffer's colours of spans that will soon be drawn.
  void prefetch(std::span<const Span> spans) const;

  // A word a pixel, from (x, y) rightwards; 0 outside the surface.
  void read_row(uint32_t buffer, int64_t x, int64_t y, std::span<uint32_t> words) const;
};

class Framebuffer {
 public:
  // Over all surfaces: four of the largest.
  static constexpr uint64_t kMaxPixels = 64 << 20;

  explicit Framebuffer(const config::BoardConfig::Framebuffer& keys = {}) : keys_(keys) {}

  void configure(const packet::ConfigureSurface& command);

  // A surface that was never configured has no pixels.
  Surface& surface(uint32_t id);
  const Surface& surface(uint32_t id) const;

 private:
  config::BoardConfig::Framebuffer keys_;
  std::map<uint32_t, Surface> surfaces_;
  Surface none_;
  uint64_t pixels_ = 0;
};

// `update` where the mask has ones and `old` elsewhere.
datapath::Rgba8 masked(datapath::Rgba8 old, datapath::Rgba8 update, datapath::Rgba8 mask);

// Returns what it wrote.
PixelArea clear(Surface& surface, const packet::Registers& registers, const packet::Clear& command);

}  // namespace texsim::board
