#include "texsim/driver/driver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <string>

#include "texsim/config/board_shape.hpp"
#include "texsim/driver/scaling.hpp"
#include "texsim/driver/texture/texture_store.hpp"
#include "texsim/io/error.hpp"

namespace texsim::driver {

Driver::Driver(const config::BoardConfig& board, packet::BoardLink& link)
    : board_(board),
      commands_(board_, link),
      textures_(std::make_unique<TextureStore>(board_, commands_)) {}

Driver::~Driver() = default;

void Driver::resize_surface(uint32_t surface, uint32_t width, uint32_t height) {
  const auto side = [&](uint32_t pixels) {
    const double wanted = std::round(double{scale_of(surface, commands_.scale())} * pixels);
    if (wanted <= packet::kMaxSurfaceSize) {
      return std::max(static_cast<uint32_t>(wanted), std::min(pixels, 1U));
    }
    throw io::InputError("--scale: a window of " + std::to_string(width) + " by " +
                         std::to_string(height) + " would pass the limit of " +
                         std::to_string(packet::kMaxSurfaceSize) + " pixels a side");
  };
  reserve_window(surface, side(width), side(height));
  commands_.send(packet::ConfigureSurface{surface, side(width), side(height)});
}

void Driver::reserve_window(uint32_t surface, uint32_t width, uint32_t height) {
  constexpr uint64_t kLeastForTextures = 64 << 10;
  if (board_.framebuffer.memory == config::FramebufferMemory::kIdeal) return;
  window_bytes_[surface] = config::window_bytes(board_, width, height);
  uint64_t bytes = 0;
  for (const auto& [id, each] : window_bytes_) bytes += each;

  const bool shared = board_.framebuffer.memory == config::FramebufferMemory::kShared;
  const uint64_t size = shared ? board_.memory.size : board_.framebuffer.size;
  const uint64_t needed = bytes + (shared ? kLeastForTextures : 0);
  if (needed > size) {
    throw io::InputError(
        fmt::format("board {}: with a window of {} x {}, {} must be at least {}K, and is {}K",
                    board_.name, width, height, shared ? "memory.size" : "framebuffer.size",
                    (needed + 1023) >> 10, size >> 10));
  }
  if (shared && board_.memory.organisation == config::Organisation::kPush)
    textures_->set_room(size - bytes);
}

void Driver::end_frame(uint32_t surface, bool swap) {
  textures_->finish_uploads();
  commands_.send(packet::EndFrame{surface, swap ? 1U : 0U});
  textures_->end_frame();
}

packet::HostBytes Driver::read_pixels(uint32_t surface, uint32_t buffer, packet::Rectangle area) {
  const float scale = scale_of(surface, commands_.scale());
  const bool resamples = scale != 1 && area.width > 0 && area.height > 0;
  const packet::Rectangle read = resamples ? area_to_read(area, scale) : area;
  auto bytes = std::make_shared<std::vector<uint8_t>>(sizeof(uint32_t) * read.width * read.height);
  commands_.send(packet::ReadPixels{surface, buffer, read, commands_.map(bytes)});
  commands_.finish();
  if (resamples) *bytes = unscaled_pixels(*bytes, area, scale);
  return bytes;
}

uint64_t Driver::read_sample_count() {
  uint64_t count = 0;
  const auto bytes = std::make_shared<std::vector<uint8_t>>(sizeof count);
  commands_.send(packet::ReadSampleCount{commands_.map(bytes)});
  commands_.finish();
  std::memcpy(&count, bytes->data(), sizeof count);
  return count;
}

}  // namespace texsim::driver
