#include "texsim/driver/driver.hpp"

#include <cstring>

#include "texsim/driver/texture/texture_store.hpp"

namespace texsim::driver {

Driver::Driver(const config::BoardConfig& board, packet::BoardLink& link)
    : board_(board),
      commands_(board_, link),
      textures_(std::make_unique<TextureStore>(board_, commands_)) {}

Driver::~Driver() = default;

void Driver::resize_surface(uint32_t surface, uint32_t width, uint32_t height) {
  commands_.send(packet::ConfigureSurface{surface, width, height});
}

void Driver::end_frame(uint32_t surface, bool swap) {
  commands_.send(packet::EndFrame{surface, swap ? 1U : 0U});
  textures_->end_frame();
}

packet::HostBytes Driver::read_pixels(uint32_t surface, uint32_t buffer, packet::Rectangle area) {
  auto bytes = std::make_shared<std::vector<uint8_t>>(sizeof(uint32_t) * area.width * area.height);
  commands_.send(packet::ReadPixels{surface, buffer, area, commands_.map(bytes)});
  commands_.finish();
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
