#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "texsim/explore/metrics.hpp"
#include "texsim/report/replay/replay_page.hpp"
#include "texsim/report/units.hpp"

namespace texsim::report {
namespace {

using Pixel = explore::ScreenMaps::Pixel;

constexpr int kWidestPicture = 400;

// From dark to light, and as far apart in lightness as in hue.
constexpr std::array<uint32_t, 8> kRamp = {0x14122b, 0x3b2a78, 0x2f62a8, 0x1f9a9a,
                                           0x4cc263, 0xd9d231, 0xf99b35, 0xfff3e0};

struct MapKind {
  const char* title;
  const char* unit;
  std::array<const char*, kRamp.size()> steps;
  uint32_t cell;  // pixels along the side of the square that one colour sums up
  uint32_t (*step)(const Pixel& sum);
};

constexpr std::array<MapKind, 3> kMaps{{
    {"Cache misses",
     "Memory reads for each 4 × 4 pixels",
     {"0", "1", "2+", "4+", "8+", "16+", "32+", "64+"},
     4,
     [](const Pixel& sum) -> uint32_t { return std::bit_width(sum.reads); }},
    {"Mip level",
     "Level of TMU 0's last sample",
     {"none", "0", "1", "2", "3", "4", "5", "6+"},
     1,
     [](const Pixel& sum) { return sum.level; }},
    {"Overdraw",
     "Fragments for each pixel",
     {"0", "1", "2", "3", "4", "5", "6", "7+"},
     1,
     [](const Pixel& sum) { return sum.fragments; }},
}};

int shrink_factor(const io::Image& image) {
  return (std::max(image.width, image.height) + kWidestPicture - 1) / kWidestPicture;
}

io::Image thumbnail(const io::Image& image) {
  const int factor = shrink_factor(image);
  if (factor <= 1 || std::min(image.width, image.height) < factor) return image;
  io::Image small{image.width / factor, image.height / factor, image.channels, {}};
  const size_t row_values = size_t{1} * small.width * image.channels;
  const size_t pixel_values = image.channels;
  std::vector<uint32_t> column_sums(row_values * factor);
  small.pixels.resize(row_values * small.height);
  uint8_t* out = small.pixels.data();
  for (int y = 0; y < small.height; ++y) {
    std::ranges::fill(column_sums, 0);
    for (size_t row = y * factor; row < size_t{1} * (y + 1) * factor; ++row) {
      const uint8_t* source = &image.pixels[row * image.width * pixel_values];
      for (uint32_t& sum : column_sums) sum += *source++;
    }
    for (size_t cell = 0; cell < column_sums.size(); cell += factor * pixel_values) {
      for (size_t channel = 0; channel < pixel_values; ++channel) {
        uint32_t sum = 0;
        for (int x = 0; x < factor; ++x) sum += column_sums[cell + x * pixel_values + channel];
        *out++ = sum / (factor * factor);
      }
    }
  }
  return small;
}

Pixel sum_of_cell(const explore::ScreenMaps& maps, uint32_t x, uint32_t y, uint32_t cell) {
  Pixel sum = maps.at(x, y);
  sum.reads = 0;
  const uint32_t left = x - x % cell;
  const uint32_t bottom = y - y % cell;
  for (uint32_t row = bottom; row < bottom + cell; ++row) {
    for (uint32_t column = left; column < left + cell; ++column) {
      sum.reads += maps.at(column, row).reads;
    }
  }
  return sum;
}

Markup map_figure(const explore::CloseUp& close_up, const MapKind& kind) {
  const io::Image& frame = close_up.picture;
  const int factor = shrink_factor(frame);
  io::Image image{std::max(frame.width / factor, 1), std::max(frame.height / factor, 1), 3, {}};
  for (int y = image.height - 1; y >= 0; --y) {
    for (int x = 0; x < image.width; ++x) {
      const Pixel sum = sum_of_cell(close_up.maps, x * factor, y * factor, kind.cell);
      const uint32_t colour = kRamp[std::min<size_t>(kind.step(sum), kRamp.size() - 1)];
      for (const int shift : {16, 8, 0}) image.pixels.push_back(colour >> shift & 0xFF);
    }
  }
  std::string scale;
  for (size_t step = 0; step < kRamp.size(); ++step) {
    scale += fmt::format(R"(<span style="border-color:#{:06x}">{}</span>)", kRamp[step],
                         kind.steps[step]);
  }
  return figure(
      kind.title,
      picture(image, kind.title) + Markup{fmt::format(R"(<div class="scale">{}</div>)", scale)},
      kind.unit);
}

Markup frame_figure(const Record& record, uint64_t frame, const io::Image& image) {
  const std::string title = fmt::format("Frame {}", frame);
  std::string caption = fmt::format("{} × {}", image.width, image.height);
  if (frame - record.first_frame < record.frames.size()) {
    const board::Counters& cost = record.frames[frame - record.first_frame];
    caption += fmt::format(", {} fragments", compact(cost.fragments));
    if (record.timed) {
      caption += fmt::format(", {} ms", rounded(explore::milliseconds(cost.cycles, record.board)));
    }
  }
  return figure(title, picture(thumbnail(image), title), caption);
}

}  // namespace

Markup frames_section(const Record& record) {
  Markup figures;
  for (const auto& [frame, image] : record.gallery) figures += frame_figure(record, frame, image);
  return narrow_grid(figures);
}

Markup screen_section(const Record& record) {
  const auto& close_up = record.profile.close_up;
  if (!close_up || close_up->picture.pixels.empty()) return {};
  Markup figures = frame_figure(record, close_up->frame, close_up->picture);
  for (const MapKind& kind : kMaps) figures += map_figure(*close_up, kind);
  return narrow_grid(figures);
}

}  // namespace texsim::report
