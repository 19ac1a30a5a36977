#include "texsim/stream/stage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/io/interrupt.hpp"
#include "texsim/stream/windows.hpp"

namespace texsim::stream {
namespace {

constexpr std::uint64_t kCallsBetweenReports = 4096;

}  // namespace

Stage::Stage(driver::Driver& driver, Listener& listener, const Options& options)
    : listener_(listener),
      watched_(listener.watches_calls()),
      options_(options),
      device_(driver, driver.board()) {
  device_.set_keep_going(options.keep_going);
  driver.commands().set_scale(options.scale);
  if (options.size) watched_viewport_ = gl::find_function("glViewport");
}

void Stage::see_viewport(std::span<const gl::Value> arguments) {
  const auto reach = [&](size_t corner, int so_far) {
    const double edge = arguments[corner].real() + arguments[corner + 2].real();
    return edge > so_far ? static_cast<int>(std::min<double>(edge, kMaxWindowSide)) : so_far;
  };
  largest_viewport_ = {reach(0, largest_viewport_.width), reach(1, largest_viewport_.height)};
}

bool Stage::begin_call(std::uint64_t number, double fraction) {
  if (stopped()) return false;
  if (io::interrupted()) throw Interrupted(finish());
  progress_.fraction = fraction;
  if (++progress_.calls % kCallsBetweenReports == 0) {
    result_.stopped = !listener_.progressed(progress_);
  }
  device_.driver().commands().set_call(number);
  return !stopped();
}

void Stage::end_frame(gl::Drawable& drawable, bool swap) {
  if (stopped()) return;
  swap ? drawable.swap() : drawable.end_frame();
  ++progress_.frames;
  progress_.frame_size = {drawable.width(), drawable.height()};
  result_.frames = progress_.frames;
  result_.stopped = !listener_.frame_ended(progress_);
}

void Stage::refuse(const gl::Refusal& refusal, std::string_view place) {
  if (options_.keep_going) return device_.count_unsupported(refusal.what());
  throw Refused(fmt::format("{}: cannot replay {} (--keep-going skips and counts such calls)",
                            place, refusal.what()));
}

Result Stage::finish() {
  result_.calls = progress_.calls;
  result_.unsupported.insert(device_.unsupported().begin(), device_.unsupported().end());
  result_.gl_errors.insert(device_.gl_errors().begin(), device_.gl_errors().end());
  Result result = result_;
  if (largest_viewport_ != Size{} && largest_viewport_ != options_.size) {
    result.warnings.push_back(fmt::format(
        "--size changes only the window, and the input still draws to a viewport of {} by {}; "
        "--scale changes the resolution",
        largest_viewport_.width, largest_viewport_.height));
  }
  return result;
}

}  // namespace texsim::stream
