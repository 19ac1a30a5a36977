#pragma once

#include <cstdint>
#include <vector>

namespace texsim::gl {

class Device;

// What a drawable has besides red, green and blue.
struct Planes {
  bool alpha = true;
  bool depth = true;
  bool stencil = true;
  bool accumulation = true;
  bool operator==(const Planes&) const = default;
};

// A window or pixel buffer: at most RGBA8, 24 bits of depth, 8 of stencil and an accumulation
// buffer.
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
  bool has_alpha() const { return planes_.alpha; }
  const Planes& planes() const { return planes_; }
  // It gets those of them that the board's framebuffer has.
  void set_planes(const Planes& wanted);
  const Planes& wanted_planes() const { return wanted_planes_; }
  uint32_t surface() const { return surface_; }

  // Call before the board reads the colour buffers. A board's surface always stores alpha, so a
  // drawable without it has that channel set to 1 when it is first read, and masked from then on.
  void prepare_read();
  bool masks_alpha() const { return masks_alpha_; }

  // Keeps the pixels that still fit. A size past the board's limit is cut, and counted as
  // unsupported.
  void resize(int width, int height);
  // Ends a frame. A double-buffered drawable first shows its back buffer.
  void swap();
  // Ends a frame with the front buffer as it is.
  void end_frame();
  // Whether the front buffer has been drawn to since this was last asked or a frame ended.
  bool take_front_damage();
  void damage_front() { front_damaged_ = front_ever_drawn_ = true; }
  bool front_ever_drawn() const { return front_ever_drawn_; }
  // Waits for the board. RGBA8, bottom row first.
  std::vector<uint8_t> read_front() const;

 private:
  void finish_frame(bool swap);

  Device& device_;
  uint32_t surface_;
  int width_ = 0;
  int height_ = 0;
  bool double_buffered_;
  Planes wanted_planes_;
  Planes planes_;
  bool masks_alpha_ = false;
  bool front_ever_drawn_ = false;
  bool front_damaged_ = false;
};

}  // namespace texsim::gl
