#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "texsim/stream/player.hpp"

namespace texsim::cosim {

// A player that remembers which function each call from `first_frame` on was. The board knows only
// the numbers.
class CallNames final : public stream::Player, private stream::Listener {
 public:
  CallNames(std::unique_ptr<stream::Player> player, uint64_t first_frame)
      : player_(std::move(player)), frames_to_skip_(first_frame) {}

  std::string format() const override { return player_->format(); }
  std::string program() const override { return player_->program(); }
  std::vector<stream::BoardSetting> board_settings() const override {
    return player_->board_settings();
  }
  stream::Result play(driver::Driver& driver, stream::Listener& listener) override;

  std::string_view name_of(uint32_t call) const;

 private:
  bool frame_ended(const stream::Progress& progress) override;
  bool progressed(const stream::Progress& progress) override {
    return listener_->progressed(progress);
  }
  bool watches_calls() const override { return true; }
  void calling(gl::Context& context, const gl::Function& function,
               std::span<const gl::Value> arguments) override;

  std::unique_ptr<stream::Player> player_;
  uint64_t frames_to_skip_;
  driver::Driver* driver_ = nullptr;
  stream::Listener* listener_ = nullptr;
  std::vector<std::pair<uint32_t, const char*>> calls_;
};

}  // namespace texsim::cosim
