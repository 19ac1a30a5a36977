// Uploads a texture, draws it texel for pixel, and reads the picture and the counters back.
#include <texsim/config/board_file.hpp>
#include <texsim/gl/context.hpp>
#include <texsim/gl/drawable.hpp>
#include <texsim/sim/simulator.hpp>

#include <iostream>
#include <memory>
#include <string>
#include <utility>
#include <vector>

using namespace texsim;

constexpr int kSide = 64;

int main() try {
  const std::vector<std::string> settings = {"cache.size=16K", "cache.line=64"};
  const config::BoardConfig board = config::load_board("reference", settings);
  sim::Simulator simulator(board);
  gl::Device device(simulator.driver(), board);
  gl::Context gl(device);
  const auto window = std::make_shared<gl::Drawable>(device, kSide, kSide);
  gl.bind(window, window);

  std::vector<uint8_t> texels(kSide * kSide * 4);
  for (size_t i = 0; i < texels.size(); ++i) texels[i] = i % 251;
  gl.call("glTexImage2D", {GL_TEXTURE_2D, 0, GL_RGBA8, kSide, kSide, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                           gl::Value::range(texels.data(), texels.size())});
  gl.call("glTexParameteri", {GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST});
  gl.call("glTexParameteri", {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST});
  gl.call("glEnable", {GL_TEXTURE_2D});
  gl.call("glBegin", {GL_QUADS});
  for (const auto& [s, t] : {std::pair{0, 0}, {1, 0}, {1, 1}, {0, 1}}) {
    gl.call("glTexCoord2f", {s, t});
    gl.call("glVertex2f", {2 * s - 1, 2 * t - 1});
  }
  gl.call("glEnd");
  window->swap();

  const bool same = window->read_front() == texels;
  const board::Counters frame = simulator.frame_counters().at(0);
  std::cout << "the picture " << (same ? "equals" : "differs from") << " the texture\n"
            << frame.fragments << " fragments in " << frame.cycles << " cycles\n"
            << frame.tmu[0].misses << " misses in " << frame.tmu[0].lookups << " lookups\n";

  // The texture just fits the cache, so each of its lines misses once.
  return same && frame.tmu[0].misses == texels.size() / board.cache.line ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 2;
}
