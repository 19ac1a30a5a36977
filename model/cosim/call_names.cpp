#include "texsim/cosim/call_names.hpp"

#include <algorithm>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/function.hpp"

namespace texsim::cosim {

stream::Result CallNames::play(driver::Driver& driver, stream::Listener& listener) {
  driver_ = &driver;
  listener_ = &listener;
  return player_->play(driver, *this);
}

bool CallNames::frame_ended(const stream::Progress& progress) {
  if (frames_to_skip_ > 0) --frames_to_skip_;
  return listener_->frame_ended(progress);
}

void CallNames::calling(gl::Context& /*context*/, const gl::Function& function,
                        std::span<const gl::Value> /*arguments*/) {
  if (frames_to_skip_ == 0) calls_.emplace_back(driver_->commands().call(), function.name);
}

std::string_view CallNames::name_of(uint32_t call) const {
  const auto found = std::find_if(calls_.begin(), calls_.end(),
                                  [&](const auto& entry) { return entry.first == call; });
  return found != calls_.end() ? found->second : "(a window system call)";
}

}  // namespace texsim::cosim
