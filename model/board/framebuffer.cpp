#include "texsim/board/framebuffer.hpp"

#include <algorithm>
#include <bit>

#include "texsim/board/accumulation.hpp"
#include "texsim/board/batch.hpp"
#include "texsim/board/packet_error.hpp"
#include "texsim/datapath/dither.hpp"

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
    if (mask == ~0U)
      return std::fill(pixels + first, pixels + first + count, std::bit_cast<Pixel>(value));
    std::transform(pixels + first, pixels + first + count, pixels + first, [=](Pixel old) {
      return std::bit_cast<Pixel>((std::bit_cast<uint32_t>(old) & ~mask) | (value & mask));
    });
  });
}

void fill_dithered(const Surface& surface, const Box& box, Rgba8* pixels, Rgba8 colour,
                   Rgba8 mask) {
  constexpr int32_t kPeriod = 4;
  for (int32_t y = box.bottom; y < box.top; ++y) {
    std::array<Rgba8, kPeriod> pattern;
    for (int32_t x = 0; x < kPeriod; ++x) pattern[x] = datapath::dither_565(colour, x, y);
    Rgba8* const row = pixels + surface.index(0, y);
    for (int32_t x = box.left; x < box.right; ++x)
      row[x] = masked(row[x], pattern[x % kPeriod], mask);
  }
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

PixelArea Surface::area(uint32_t id, const Box& box) const {
  const auto place = [](int32_t value) { return static_cast<uint32_t>(value); };
  return {
      {id, width, height}, place(box.left), place(box.bottom), place(box.right), place(box.top)};
}

PixelArea Surface::area_read(uint32_t id, uint32_t buffer,
                             const packet::Rectangle& rectangle) const {
  PixelArea read = area(id, clip(rectangle));
  read.depth = buffer == packet::kDepthStencilBuffer;
  read.colour_buffers = read.depth ? 0 : 1;
  return read;
}

// The host finds the middle of a long span by itself.
void Surface::prefetch(std::span<const Span> spans) const {
  for (const Span span : spans) {
    const size_t first = index(span.x, span.y);
    for (const size_t pixel : {first, first + span.fragments - 1}) {
      __builtin_prefetch(depth_stencil.data() + pixel);
      __builtin_prefetch(back.data() + pixel);
    }
  }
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
                   {},
                   keys_.colour_bits == 16 && !packet::off_screen(id),
                   keys_.depth_bits == 16 && !packet::off_screen(id)};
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

PixelArea clear(Surface& surface, const packet::Registers& registers,
                const packet::Clear& command) {
  const Box box = surface.clip(registers.target.scissor);
  const auto clears = [&](uint32_t buffer) { return (command.buffers & buffer) != 0; };
  PixelArea written = surface.area(registers.target.surface, box);
  written.writes = true;
  const Rgba8 colour_mask = registers.fragment.colour_mask;
  if (clears(packet::Clear::kColour) && std::bit_cast<uint32_t>(colour_mask) != 0) {
    surface.for_each_colour_buffer(registers.target.buffers, [&](Rgba8* pixels) {
      ++written.colour_buffers;
      if (surface.narrow_colour)
        return fill_dithered(surface, box, pixels, command.colour, colour_mask);
      fill_box(surface, box, pixels, std::bit_cast<uint32_t>(command.colour),
               std::bit_cast<uint32_t>(colour_mask));
    });
  }
  const uint32_t stencil_mask =
      registers.fragment.depth_stencil.stencil_write_mask & datapath::kStencilMask;
  const uint32_t mask = (clears(packet::Clear::kDepth) ? kDepthMask : 0) |
                        (clears(packet::Clear::kStencil) ? stencil_mask : 0);
  const uint32_t depth =
      surface.narrow_depth ? datapath::narrow_depth(command.depth) : command.depth;
  fill_box(surface, box, surface.depth_stencil.data(),
           depth << datapath::kStencilBits | (command.stencil & datapath::kStencilMask), mask);
  written.depth = mask != 0;
  if (clears(packet::Clear::kAccumulation)) clear_accumulation(surface, box, command.accumulation);
  return written;
}

}  // namespace texsim::board
