#include "texsim/board/framebuffer.hpp"

#include <algorithm>
#include <bit>

#include "texsim/board/accumulation.hpp"
#include "texsim/board/batch.hpp"
#include "texsim/board/packet_error.hpp"

namespace texsim::board {
namespace {

constexpr uint32_t kDepthMask = ~datapath::kStencilMask;

template <class Pixel>
std::vector<Pixel> resized(const Surface& old, const std::vector<Pixel>& pixels, uint32_t width,
                           uint32_t height, Pixel fill) {
  std::vector<Pixel> result(size_t{width} * height + kMaxLanes, fill);
  for (uint32_t y = 0; y < std::min(height, old.height); ++y) {
    std::copy_n(&pixels[old.index(0, y)], std::min(width, old.width), &result[size_t{width} * y]);
  }
  return result;
}

template <class Pixel>
void fill_box(const Surface& surface, const Box& box, Pixel* pixels, uint32_t value,
              uint32_t mask) {
  if (mask == 0) return;
  surface.for_each_row(box, [=](size_t first, size_t count) {
    std::transform(pixels + first, pixels + first + count, pixels + first, [=](Pixel old) {
      return std::bit_cast<Pixel>((std::bit_cast<uint32_t>(old) & ~mask) | (value & mask));
    });
  });
}

}  // namespace

Box Surface::clip(const packet::Rectangle& area) const {
  const auto inside = [](int64_t value, int64_t low, int64_t high) {
    return static_cast<int32_t>(std::clamp(value, low, high));
  };
  const int32_t left = inside(area.x, 0, width);
  const int32_t bottom = inside(area.y, 0, height);
  return {left, bottom, inside(int64_t{area.x} + area.width, left, width),
          inside(int64_t{area.y} + area.height, bottom, height)};
}

void Surface::read_row(uint32_t buffer, int64_t x, int64_t y, std::span<uint32_t> words) const {
  std::fill(words.begin(), words.end(), 0);
  if (y < 0 || y >= height) return;
  const std::vector<Rgba8>& colours = buffer == packet::kFrontBuffer ? front : back;
  const int64_t end = std::min<int64_t>(x + static_cast<int64_t>(words.size()), width);
  for (int64_t column = std::max<int64_t>(x, 0); column < end; ++column) {
    const size_t pixel = index(column, y);
    words[column - x] = buffer == packet::kDepthStencilBuffer
                            ? depth_stencil[pixel]
                            : std::bit_cast<uint32_t>(colours[pixel]);
  }
}

void Framebuffer::configure(const packet::ConfigureSurface& command) {
  const auto [id, width, height] = command;
  require(std::max(width, height) <= packet::kMaxSurfaceSize,
          "a surface is over 4096 pixels wide or high");
  const Surface& old = surface(id);
  const uint64_t pixels = pixels_ - uint64_t{old.width} * old.height + uint64_t{width} * height;
  require(pixels <= kMaxPixels, "the surfaces hold over 64M pixels in all");
  pixels_ = pixels;
  if (width == 0 || height == 0) {
    surfaces_.erase(id);
    return;
  }
  surfaces_[id] = {width,
                   height,
                   resized(old, old.front, width, height, Rgba8{}),
                   resized(old, old.back, width, height, Rgba8{}),
                   resized(old, old.depth_stencil, width, height, kDepthMask),
                   {}};
}

Surface& Framebuffer::surface(uint32_t id) {
  const auto found = surfaces_.find(id);
  return found == surfaces_.end() ? none_ : found->second;
}

const Surface& Framebuffer::surface(uint32_t id) const {
  const auto found = surfaces_.find(id);
  return found == surfaces_.end() ? none_ : found->second;
}

Rgba8 masked(Rgba8 old, Rgba8 update, Rgba8 mask) {
  const auto bits = std::bit_cast<uint32_t>(mask);
  return std::bit_cast<Rgba8>((std::bit_cast<uint32_t>(old) & ~bits) |
                              (std::bit_cast<uint32_t>(update) & bits));
}

void clear(Surface& surface, const packet::Registers& registers, const packet::Clear& command) {
  const Box box = surface.clip(registers.target.scissor);
  const auto clears = [&](uint32_t buffer) { return (command.buffers & buffer) != 0; };
  if (clears(packet::Clear::kColour)) {
    surface.for_each_colour_buffer(registers.target.buffers, [&](Rgba8* pixels) {
      fill_box(surface, box, pixels, std::bit_cast<uint32_t>(command.colour),
               std::bit_cast<uint32_t>(registers.fragment.colour_mask));
    });
  }
  const uint32_t stencil_mask =
      registers.fragment.depth_stencil.stencil_write_mask & datapath::kStencilMask;
  fill_box(surface, box, surface.depth_stencil.data(),
           command.depth << datapath::kStencilBits | (command.stencil & datapath::kStencilMask),
           (clears(packet::Clear::kDepth) ? kDepthMask : 0) |
               (clears(packet::Clear::kStencil) ? stencil_mask : 0));
  if (clears(packet::Clear::kAccumulation)) clear_accumulation(surface, box, command.accumulation);
}

}  // namespace texsim::board
