#include "texsim/stream/stage.hpp"

#include <fmt/core.h>

#include "texsim/driver/driver.hpp"
#include "texsim/gl/drawable.hpp"
#include "texsim/io/interrupt.hpp"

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

void Stage::end_frame(gl::Drawable& drawable) {
  if (stopped()) return;
  drawable.swap();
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
  return result_;
}

}  // namespace texsim::stream
