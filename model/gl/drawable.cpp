#include "texsim/gl/drawable.hpp"

#include <algorithm>
#include <utility>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/device.hpp"

namespace texsim::gl {

Drawable::Drawable(Device& device, int width, int height, bool double_buffered, bool has_alpha)
    : device_(device), surface_(device.driver().new_surface()), double_buffered_(double_buffered) {
  set_planes({.alpha = has_alpha});
  resize(width, height);
}

Drawable::~Drawable() {
  if (device_.surfaces_abandoned()) return;
  try {
    device_.driver().resize_surface(surface_, 0, 0);
  } catch (const std::exception&) {
    // Only a board that has already failed refuses a packet, and its surfaces go with it.
  }
}

void Drawable::resize(int width, int height) {
  constexpr int kLimit = packet::kMaxSurfaceSize;
  if (std::max(width, height) > kLimit) device_.count_unsupported("a window over 4096 pixels");
  width = std::clamp(width, 1, kLimit);
  height = std::clamp(height, 1, kLimit);
  if (width == width_ && height == height_) return;
  width_ = width;
  height_ = height;
  device_.driver().resize_surface(surface_, width, height);
  masks_alpha_ = false;
  device_.set_programmed_for(nullptr);
}

void Drawable::set_planes(const Planes& wanted) {
  const auto& framebuffer = device_.config().framebuffer;
  Planes planes = wanted_planes_ = wanted;
  planes.alpha = wanted.alpha && framebuffer.colour_bits > 16;
  planes.stencil = wanted.stencil && framebuffer.depth_bits > 16;
  if (planes == planes_) return;
  planes_ = planes;
  masks_alpha_ = false;
  device_.set_programmed_for(nullptr);
}

void Drawable::prepare_read() {
  if (planes_.alpha || std::exchange(masks_alpha_, true)) return;
  constexpr datapath::Rgba8 kAlpha = {0, 0, 0, 255};
  driver::CommandStream& commands = device_.driver().commands();
  // A copy reads between setting its registers and drawing.
  packet::Registers before = commands.registers();
  if (before.target.surface == surface_) before.fragment.colour_mask.a = 0;
  packet::Registers clearing = before;
  clearing.target = {surface_, packet::kFrontBuffer | packet::kBackBuffer};
  clearing.fragment.colour_mask = kAlpha;
  commands.set_registers(clearing);
  commands.send(packet::Clear{packet::Clear::kColour, kAlpha});
  commands.set_registers(before);
  device_.set_programmed_for(nullptr);
}

void Drawable::swap() { finish_frame(double_buffered_); }

void Drawable::end_frame() { finish_frame(false); }

void Drawable::finish_frame(bool swap) {
  front_damaged_ = false;
  device_.set_programmed_for(nullptr);
  device_.driver().end_frame(surface_, swap);
}

bool Drawable::take_front_damage() { return std::exchange(front_damaged_, false); }

std::vector<uint8_t> Drawable::read_front() const {
  return *device_.driver().read_pixels(surface_, packet::kFrontBuffer, {0, 0, width_, height_});
}

}  // namespace texsim::gl
