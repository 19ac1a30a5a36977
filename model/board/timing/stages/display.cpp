#include "texsim/board/timing/stages/display.hpp"

#include <algorithm>

namespace texsim::board::stage {
namespace {

constexpr uint64_t kMillion = 1000000;

}  // namespace

Display::Display(const config::BoardConfig& board, Arbiter& memory, FramebufferMap& map,
                 Counters& counters)
    : cycles_per_second_(board.clock.mhz * kMillion),
      keys_(board.display),
      memory_(memory),
      map_(map),
      counters_(counters.display) {
  memory.on_display_served = [this](Cycle memory_free) { ask(memory_free); };
}

void Display::show(const SurfaceShape& surface, Cycle now) {
  if (keys_.hz == 0 || surface == surface_ || surface.width * surface.height == 0) return;
  const bool was_showing = surface_.width != 0;
  surface_ = surface;
  buffer_ = map_.buffers(surface).shown;
  const uint64_t scanned = now * keys_.hz;
  refresh_ = scanned / cycles_per_second_;
  const uint64_t row = scanned % cycles_per_second_ * surface.height / cycles_per_second_;
  pixel_ = row * surface.width;
  while (due() < now) next_burst();
  if (!was_showing) ask(0);
}

Cycle Display::due() const {
  const uint64_t into_refresh = pixel_ * cycles_per_second_ / frame_pixels();
  return (refresh_ * cycles_per_second_ + into_refresh) / keys_.hz;
}

// A burst ends where its strip or its row does.
Request Display::next_burst() {
  const uint32_t x = pixel_ % surface_.width;
  const uint32_t pixels = std::min(
      {keys_.burst / buffer_.pixel_bytes, kStripPixels - x % kStripPixels, surface_.width - x});
  const Request burst{Client::kDisplay, Direction::kRead,
                      buffer_.address(x, pixel_ / surface_.width),
                      Bytes(pixels * buffer_.pixel_bytes), due()};
  pixel_ += pixels;
  if (pixel_ == frame_pixels()) {
    pixel_ = 0;
    ++refresh_;
  }
  return burst;
}

// The display's FIFO holds one row, and a burst that is later than that is missed. A display that
// is behind lets another client in between its bursts, so it cannot stop the board altogether.
void Display::ask(Cycle memory_free) {
  const Cycle row_time = cycles_per_second_ / keys_.hz / surface_.height;
  Request burst = next_burst();
  for (; burst.at + row_time < memory_free; burst = next_burst()) {
    counters_.missed_bytes += burst.bytes.count;
  }
  burst.at = std::max(burst.at, memory_free + 1);
  memory_.submit(burst, nullptr);
}

Cycle next_retrace(const config::BoardConfig& board, Cycle now) {
  const uint64_t cycles_per_second = board.clock.mhz * kMillion;
  return divide_up(now * board.display.hz, cycles_per_second) * cycles_per_second /
         board.display.hz;
}

}  // namespace texsim::board::stage
