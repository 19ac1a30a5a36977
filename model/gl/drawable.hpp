#pragma once

#include <cstdint>
#include <vector>

namespace texsim::gl {

class Device;

// A window or pixel buffer: RGBA8, 24 bits of depth, 8 of stencil and an accumulation buffer.
class Drawable {
 public:
  Drawable(Device& device, int width, int height, bool double_buffered = true,
           bool has_alpha = true);
  ~Drawable();
  Drawable(const Drawable&) = delete;
  Drawable& operator=(const Drawable&) = delete;

  int width() const { return width_; }
  int height() const { return height_; }
  bool double_buffered() const { return double_buffered_; }
  // Without alpha, the board's alpha channel is kept at 1.
  bool has_alpha() const { return has_alpha_; }
  uint32_t surface() const { return surface_; }

  // Keeps the pixels that still fit. A size past the board's limit is cut, and counted as
  // unsupported.
  void resize(int width, int height);
  // Ends a frame. A double-buffered drawable first shows its back buffer.
  void swap();
  // Ends a frame with the front buffer as it is.
  void end_frame();
  // Whether the front buffer has been drawn to since this was last asked or a frame ended.
  bool take_front_damage();
  void damage_front() { front_damaged_ = true; }
  // Waits for the board. RGBA8, bottom row first.
  std::vector<uint8_t> read_front() const;

 private:
  void make_opaque();
  void finish_frame(bool swap);

  Device& device_;
  uint32_t surface_;
  int width_ = 0;
  int height_ = 0;
  bool double_buffered_;
  bool has_alpha_;
  bool front_damaged_ = false;
};

}  // namespace texsim::gl
