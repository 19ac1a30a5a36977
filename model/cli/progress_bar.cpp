#include "progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace texsim::cli {

using namespace std::chrono_literals;

ProgressBar::ProgressBar() : on_terminal_(::isatty(STDERR_FILENO) != 0) {}

void ProgressBar::show(double fraction, std::string_view status) {
  constexpr int kWidth = 24;
  if (!on_terminal_ || Clock::now() < next_draw_) return;
  next_draw_ = Clock::now() + 100ms;
  fraction = std::clamp(fraction, 0.0, 1.0);
  std::string line = fmt::format("\r[{:<{}}] {:3.0f}% {}",
                                 std::string(static_cast<size_t>(fraction * kWidth), '#'), kWidth,
                                 100 * fraction, status);
  const std::chrono::duration<double> elapsed = Clock::now() - start_;
  if (elapsed > 2s && fraction > 0.02) {
    line += fmt::format(", about {:.0f} s left", elapsed.count() * (1 - fraction) / fraction);
  }
  std::fputs((line + "\033[K").c_str(), stderr);
  drawn_ = true;
}

void ProgressBar::erase() {
  if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace texsim::cli
