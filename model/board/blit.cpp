#include "texsim/board/blit.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "texsim/datapath/dither.hpp"

namespace texsim::board {
namespace {

using datapath::Rgba8;

constexpr int kPositionBits = 8;
constexpr uint32_t kOnePixel = 1U << kPositionBits;

// The two source pixels that a target pixel reads along one axis.
struct Tap {
  int32_t first = 0;
  int32_t second = 0;
  uint32_t weight = 0;  // of the second, in kOnePixel
};

struct Edges {
  int64_t from;
  int64_t to;
};

// The run of target pixels that a blit writes along one axis, and the source pixels that it reads.
struct Axis {
  int32_t first_target = 0;
  std::vector<Tap> taps;
  int32_t source_begin = 0;
  int32_t source_end = 0;

  int32_t end_target() const { return first_target + static_cast<int32_t>(taps.size()); }
};

Axis map_axis(Edges source, Edges target, Edges scissor, int32_t source_size, bool linear) {
  if (target.from > target.to) {
    std::swap(source.from, source.to);
    std::swap(target.from, target.to);
  }
  Axis axis;
  if (source.from == source.to) return axis;
  const int64_t end = std::min(target.to, scissor.to);
  for (int64_t pixel = std::max(target.from, scissor.from); pixel < end; ++pixel) {
    // The pixel's centre in the source, times twice the target's length. It can pass 64 bits.
    const int64_t twice_length = 2 * (target.to - target.from);
    const __int128 scaled = __int128{2 * (pixel - target.from) + 1} * (source.to - source.from) +
                            __int128{source.from} * twice_length;
    if (scaled < 0 || scaled >= __int128{source_size} * twice_length) continue;
    const auto centre = static_cast<int32_t>(scaled * kOnePixel / twice_length);

    if (axis.taps.empty()) axis.first_target = static_cast<int32_t>(pixel);
    const int32_t position = linear ? std::max<int32_t>(centre - kOnePixel / 2, 0) : centre;
    const int32_t first = position >> kPositionBits;
    const uint32_t weight = linear ? position % kOnePixel : 0;
    axis.taps.push_back({first, std::min(first + (weight != 0 ? 1 : 0), source_size - 1), weight});
  }
  if (axis.taps.empty()) return axis;
  axis.source_begin = std::min(axis.taps.front().first, axis.taps.back().first);
  axis.source_end = std::max(axis.taps.front().second, axis.taps.back().second) + 1;
  return axis;
}

// A copy of the source pixels, as a blit may write over them.
class SourcePixels {
 public:
  SourcePixels(const Surface& surface, uint32_t buffer, const Box& box)
      : box_(box), width_(box.right - box.left), words_(box.pixels()) {
    for (int32_t y = box.bottom; y < box.top; ++y) {
      surface.read_row(buffer, box.left, y, std::span(words_).subspan(index(box.left, y), width_));
    }
  }

  // Rounded once, so that halving an image gives the mean of each 2 x 2 pixels.
  uint32_t filtered(Tap x, Tap y) const {
    if (x.weight == 0 && y.weight == 0) return words_[index(x.first, y.first)];
    uint32_t result = 0;
    for (uint32_t shift = 0; shift < 32; shift += 8) {
      const auto along_row = [&](int32_t row) {
        return (words_[index(x.first, row)] >> shift & 255) * (kOnePixel - x.weight) +
               (words_[index(x.second, row)] >> shift & 255) * x.weight;
      };
      const uint32_t sum =
          along_row(y.first) * (kOnePixel - y.weight) + along_row(y.second) * y.weight;
      result |= (sum + kOnePixel * kOnePixel / 2) / (kOnePixel * kOnePixel) << shift;
    }
    return result;
  }

 private:
  size_t index(int32_t x, int32_t y) const { return width_ * (y - box_.bottom) + (x - box_.left); }

  Box box_;
  size_t width_;
  std::vector<uint32_t> words_;
};

// Leaves each word with what a 16-bit buffer keeps of it.
void narrow_row(const Surface& surface, bool depth, int32_t x, int32_t y,
                std::span<uint32_t> words) {
  using datapath::kStencilBits;
  if (!(depth ? surface.narrow_depth : surface.narrow_colour)) return;
  for (uint32_t& word : words) {
    word = depth
               ? datapath::narrow_depth(word >> kStencilBits) << kStencilBits
               : std::bit_cast<uint32_t>(datapath::dither_565(std::bit_cast<Rgba8>(word), x++, y));
  }
}

void store_row(Surface& surface, uint32_t buffers, int32_t x, int32_t y, std::span<uint32_t> words,
               uint32_t mask) {
  narrow_row(surface, buffers == packet::kDepthStencilBuffer, x, y, words);
  const auto store = [&]<class Pixel>(Pixel* pixels) {
    pixels += surface.index(x, y);
    for (const uint32_t word : words) {
      *pixels = std::bit_cast<Pixel>((std::bit_cast<uint32_t>(*pixels) & ~mask) | (word & mask));
      ++pixels;
    }
  };
  if (buffers == packet::kDepthStencilBuffer) return store(surface.depth_stencil.data());
  surface.for_each_colour_buffer(buffers, store);
}

PixelArea area_of(const Surface& surface, uint32_t id, uint32_t buffers, const Box& box) {
  PixelArea area = surface.area(id, box);
  area.depth = buffers == packet::kDepthStencilBuffer;
  area.colour_buffers = std::popcount(buffers & (packet::kFrontBuffer | packet::kBackBuffer));
  return area;
}

ClearWork writing(const Surface& surface, uint32_t id, uint32_t buffers, const Box& box) {
  ClearWork work = {box.pixels(), area_of(surface, id, buffers, box)};
  work.area.writes = true;
  return work;
}

}  // namespace

void blit(Framebuffer& framebuffer, const packet::Blit& command, WorkLog& log) {
  const bool depth = command.source_buffer == packet::kDepthStencilBuffer;
  require(
      depth == (command.buffers == packet::kDepthStencilBuffer) && !(depth && command.linear != 0),
      "a blit mixes colour with depth, or filters depth");
  const Surface& source = framebuffer.surface(command.source_surface);
  Surface& target = framebuffer.surface(command.surface);
  const Box scissor = target.clip(command.scissor);
  const packet::Corners from = command.from;
  const packet::Corners to = command.to;
  const Axis across = map_axis({from.x0, from.x1}, {to.x0, to.x1}, {scissor.left, scissor.right},
                               static_cast<int32_t>(source.width), command.linear != 0);
  const Axis up = map_axis({from.y0, from.y1}, {to.y0, to.y1}, {scissor.bottom, scissor.top},
                           static_cast<int32_t>(source.height), command.linear != 0);
  const Box read = {across.source_begin, up.source_begin, across.source_end, up.source_end};
  const Box written = {across.first_target, up.first_target, across.end_target(), up.end_target()};
  if (written.pixels() == 0) return;

  const SourcePixels pixels(source, command.source_buffer, read);
  std::vector<uint32_t> row(across.taps.size());
  for (int32_t y = written.bottom; y < written.top; ++y) {
    std::ranges::transform(across.taps, row.begin(),
                           [&](Tap x) { return pixels.filtered(x, up.taps[y - written.bottom]); });
    store_row(target, command.buffers, written.left, y, row, command.mask);
  }
  // The back end visits each pixel of the larger side, whether it shrinks or stretches.
  log.add(ReadWork{std::max(read.pixels(), written.pixels()), 0,
                   area_of(source, command.source_surface, command.source_buffer, read)});
  log.add(writing(target, command.surface, command.buffers, written));
}

void write_pixels(Framebuffer& framebuffer, const packet::WritePixels& command, HostAccess& host,
                  WorkLog& log) {
  Surface& surface = framebuffer.surface(command.surface);
  const Box box = surface.clip(command.area);
  require(box.right - box.left == command.area.width && box.top - box.bottom == command.area.height,
          "pixels are written outside their surface");
  std::vector<uint32_t> row(command.area.width);
  const std::span bytes = std::as_writable_bytes(std::span(row));
  for (int32_t y = box.bottom; y < box.top; ++y) {
    host.read(command.host_address + (y - box.bottom) * bytes.size(), bytes);
    store_row(surface, command.buffer, box.left, y, row, ~0U);
  }
  log.add(ImageWork{box.pixels() * sizeof(uint32_t)});
  log.add(writing(surface, command.surface, command.buffer, box));
}

}  // namespace texsim::board
