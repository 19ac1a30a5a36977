#pragma once

#include <memory>
#include <vector>

#include "texsim/driver/command_stream.hpp"
#include "texsim/packet/upload.hpp"
#include "texsim/sim/platform.hpp"

namespace texsim::board {

using datapath::Rgba8;

inline packet::Vertex vertex_at(float x, float y, Rgba8 colour = {1, 1, 1, 1}) {
  packet::Vertex vertex;
  vertex.x = x;
  vertex.y = y;
  vertex.colour = colour;
  return vertex;
}

// A board driven by packets alone, with one square surface.
class Rig {
 public:
  explicit Rig(uint32_t side, const config::BoardConfig& board = {},
               const BoardOptions& options = {}, bool threaded = false)
      : platform(board, options, threaded), commands(board, platform), side_(side) {
    commands.send(packet::ConfigureSurface{0, side, side});
  }

  // Each fragment then adds its colour, so that a pixel counts the fragments that it got.
  static packet::Registers adding() {
    packet::Registers registers;
    registers.fragment.blend.rgb.destination = datapath::BlendFactor::kOne;
    registers.fragment.blend.alpha = registers.fragment.blend.rgb;
    return registers;
  }

  std::vector<uint8_t> read(uint32_t buffer = packet::kBackBuffer) {
    const auto bytes = std::make_shared<std::vector<uint8_t>>(4 * side_ * side_);
    const auto side = static_cast<int32_t>(side_);
    commands.send(packet::ReadPixels{0, buffer, {0, 0, side, side}, commands.map(bytes)});
    commands.finish();
    return *bytes;
  }

  // The red channel as digits, top row first, with a space after each row.
  std::string digits() {
    const std::vector<uint8_t> bytes = read();
    std::string text;
    for (uint32_t y = side_; y-- > 0; text += ' ') {
      for (uint32_t x = 0; x < side_; ++x)
        text += static_cast<char>('0' + bytes[4 * (y * side_ + x)]);
    }
    return text;
  }

  sim::Platform platform;
  driver::CommandStream commands;

 private:
  uint32_t side_;
};

}  // namespace texsim::board
