#pragma once

#include <cstdint>
#include <map>
#include <memory>

#include "texsim/config/board_config.hpp"
#include "texsim/driver/command_stream.hpp"

namespace texsim::driver {

class TextureStore;

// The host's side of one board: its command stream, surfaces and textures.
class Driver {
 public:
  Driver(const config::BoardConfig& board, packet::BoardLink& link);
  ~Driver();

  const config::BoardConfig& board() const { return board_; }
  CommandStream& commands() { return commands_; }
  TextureStore& textures() const { return *textures_; }

  // A surface has no pixels until it is given a size, and is freed by a size of 0.
  uint32_t new_surface() { return next_surface_++; }
  void resize_surface(uint32_t surface, uint32_t width, uint32_t height);
  void end_frame(uint32_t surface, bool swap);

  // These two wait for the board. Pixels are a word each, bottom row first.
  packet::HostBytes read_pixels(uint32_t surface, uint32_t buffer, packet::Rectangle area);
  uint64_t read_sample_count();

 private:
  void reserve_window(uint32_t surface, uint32_t width, uint32_t height);

  config::BoardConfig board_;
  CommandStream commands_;
  std::unique_ptr<TextureStore> textures_;
  uint32_t next_surface_ = 0;
  std::map<uint32_t, uint64_t> window_bytes_;  // by surface
};

}  // namespace texsim::driver
