#include "texsim/explore/picture_error.hpp"

#include <cmath>

#include "texsim/explore/metrics.hpp"

namespace texsim::explore {

std::optional<double> mean_squared_error(const io::Image& a, const io::Image& b) {
  if (a.width != b.width || a.height != b.height) return std::nullopt;
  constexpr size_t kColours = 3;
  const size_t pixels = static_cast<size_t>(a.width) * a.height;
  uint64_t squares = 0;
  for (size_t pixel = 0; pixel < pixels; ++pixel) {
    for (size_t colour = 0; colour < kColours; ++colour) {
      const int64_t difference =
          a.pixels[pixel * a.channels + colour] - b.pixels[pixel * b.channels + colour];
      squares += difference * difference;
    }
  }
  return ratio(squares, pixels * kColours);
}

double psnr(double mean_squared_error) { return 10 * std::log10(255 * 255 / mean_squared_error); }

}  // namespace texsim::explore
