#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "texsim/gl/context.hpp"
#include "texsim/gl/device.hpp"
#include "texsim/stream/player.hpp"

namespace texsim::stream {

// What playing a trace and a script have in common: the device, the listener and the result.
class Stage {
 public:
  Stage(driver::Driver& driver, Listener& listener, const Options& options);

  gl::Device& device() { return device_; }
  const Options& options() const { return options_; }
  Result& result() { return result_; }
  bool stopped() const { return result_.stopped; }

  // Announces a call to the driver and, now and then, the listener. False once the play is stopped.
  bool begin_call(std::uint64_t number, double fraction);

  gl::Value call(gl::Context& context, const gl::Function& function,
                 std::span<const gl::Value> arguments) {
    if (watched_) listener_.calling(context, function, arguments);
    if (&function == watched_viewport_) see_viewport(arguments);
    return context.call(function, arguments);
  }

  // Ends a frame. With `swap`, a double-buffered drawable first shows its back buffer.
  void end_frame(gl::Drawable& drawable, bool swap = true);

  // Counts the refusal under keep-going; otherwise throws a Refused that starts with
  // `place`.
  void refuse(const gl::Refusal& refusal, std::string_view place);

  Result finish();

 private:
  void see_viewport(std::span<const gl::Value> arguments);

  const gl::Function* watched_viewport_ = nullptr;  // when the window's size is imposed
  Size largest_viewport_;
  Listener& listener_;
  bool watched_;
  Options options_;
  gl::Device device_;
  Progress progress_;
  Result result_;
};

}  // namespace texsim::stream
