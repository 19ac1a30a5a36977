#pragma once

#include <functional>
#include <string>
#include <vector>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/context.hpp"
#include "texsim/stream/discarding_link.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::test {

// Plays an input with no board, and keeps what the listener is told.
struct Playback final : stream::Listener {
  using Probe = std::function<void(gl::Context&)>;

  // `probe` runs at each glDepthRange, which the inputs use as a mark.
  explicit Playback(stream::Player& player, Probe probe = {}, std::size_t frame_limit = 1000,
                    const config::BoardConfig& board = {})
      : probe(std::move(probe)), frame_limit(frame_limit) {
    stream::DiscardingLink link;
    driver::Driver driver(board, link);
    try {
      result = player.play(driver, *this);
    } catch (const io::InputError& failure) {
      error = failure.what();
    }
  }

  bool frame_ended(const stream::Progress& progress) override {
    const auto [width, height] = progress.frame_size;
    frames.push_back(std::to_string(width) + 'x' + std::to_string(height));
    return frames.size() < frame_limit;
  }

  bool watches_calls() const override { return true; }

  void calling(gl::Context& context, const gl::Function& function,
               std::span<const gl::Value>) override {
    calls.emplace_back(function.name);
    if (probe && calls.back() == "glDepthRange") probe(context);
  }

  Probe probe;
  std::size_t frame_limit;
  std::vector<std::string> frames;
  std::vector<std::string> calls;
  stream::Result result;
  std::string error;
};

}  // namespace texsim::test
